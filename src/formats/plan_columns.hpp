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
                 std::size_t PlannedJob::*, std::string PlannedJob::*,
                 PlannedJob::State PlannedJob::*>
        member;
    Quantity quantity = Quantity::plain;
};

/// A plan as a table. It refers to the plan.
class PlanRows {
public:
    explicit PlanRows(const Plan& plan) : plan_(plan) {
        if (!plan.past.empty()) merged_ = whole_day(plan);
    }

    /// The whole day. A plan with no past, which may have a million jobs, is not copied.
    [[nodiscard]] const std::vector<PlannedJob>& jobs() const {
        return merged_.empty() ? plan_.jobs : merged_;
    }
    /// Those after the job's name: the four that every plan has, and those that apply to this one.
    [[nodiscard]] std::vector<PlanColumn> columns() const;

private:
    const Plan& plan_;
    std::vector<PlannedJob> merged_;
};

}  // namespace ingot::io
