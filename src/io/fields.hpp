#pragma once

#include <array>
#include <string_view>

#include "ingot/problem.hpp"

namespace ingot::io {

inline constexpr std::string_view name_field = "job";

struct NumberField {
    std::string_view name;
    double Job::* member;
};

/// A job's numbers, by their names in tables and saved fronts. The checksum of a saved front
/// follows this order.
inline constexpr std::array<NumberField, 6> number_fields{{
    {"base_time", &Job::base_time},
    {"deterioration", &Job::deterioration},
    {"compression", &Job::compression},
    {"max_resource", &Job::max_resource},
    {"min_resource", &Job::min_resource},
    {"unit_cost", &Job::unit_cost},
}};

}  // namespace ingot::io
