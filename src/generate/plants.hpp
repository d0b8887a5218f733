#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "ingot/problem.hpp"

namespace ingot {

inline constexpr auto plant_families =
    std::to_array<std::string_view>({"forge", "unlike", "week", "settings", "returns", "reheat"});

/// An instance of one of those families. The arguments are those of `generate`, and valid.
Problem draw_plant(std::string_view family, std::size_t count, std::int64_t seed,
                   std::size_t machines);

}  // namespace ingot
