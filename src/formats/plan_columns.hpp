#pragma once

#include <cstddef>
#include <string_view>
#include <variant>
#include <vector>

#include "ingot/plan.hpp"
#include "model/column.hpp"

namespace ingot::io {

/// A column of a plan's table. The only whole number is the machine, which tables count from 1.
struct PlanColumn {
    std::string_view name;
    std::variant<double PlannedJob::*, Limit PlannedJob::*, bool PlannedJob::*,
                 std::size_t PlannedJob::*, std::string PlannedJob::*>
        member;
    Quantity quantity = Quantity::plain;
};

/// Those after the job's name: the four that every plan has, and those that apply to this one.
std::vector<PlanColumn> plan_columns(const Plan& plan);

}  // namespace ingot::io
