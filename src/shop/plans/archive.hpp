#pragma once

#include <map>
#include <vector>

#include "shop/plans/running_plan.hpp"

namespace ingot::shop::plans {

/// A plan that the search has found, and that keeps every limit but for rounding.
struct Find {
    Draft draft;
    /// As the search saw it. Whoever takes the plan runs it again.
    Point point;
    /// If set, the plan is worth the exact sharing of resource for its order, from this price on.
    std::optional<double> price;
};

/// The plans on one searcher's way that beat a line, and of which none beats another.
class Archive {
public:
    /// It keeps about `most` plans. The line ends at the last budget that matters, and must outlive
    /// it.
    Archive(PolylineView line, std::size_t most, double span)
        : line_(line), most_(most), rounding_(tol::total_shift * span) {}

    /// Copies the plan, if it is wanted.
    void offer(RunningPlan& plan);

    /// Whether some plan takes no time with at most that resource.
    [[nodiscard]] bool has_plan_of_no_time(double budget) const;

    /// By rising resource.
    std::vector<Find> take() &&;

private:
    PolylineView line_;
    std::size_t most_;
    double rounding_;
    /// A new plan between two that are closer than this is left out, unless it beats one.
    double width_ = 0;
    /// By resource.
    std::map<double, Find> plans_;
};

}  // namespace ingot::shop::plans
