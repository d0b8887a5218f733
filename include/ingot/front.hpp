#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "ingot/options.hpp"
#include "ingot/point.hpp"
#include "ingot/problem.hpp"
#include "ingot/proof.hpp"

namespace ingot {

/// The plans behind a front, each stored as its difference from the one before.
///
/// A stage serves every budget from its `from` up to the next stage's. Jobs are indices into
/// `Problem::jobs`. The first two kinds yield an order, and the plan is that order with its best
/// use of the budget.
struct PlanBook {
    enum class Kind {
        /// Start from the problem's order. Each stage writes its `jobs` over the positions from
        /// `offset` on.
        orders,
        /// Start with every job at its minimum. Each stage moves its `jobs` to their other bound,
        /// and then raises the jobs of `fill` to their maximum, one after another. The stage that
        /// holds the budget stops filling when the budget is spent. The ratio rule gives the order.
        allocations,
        /// Start from the problem's order, with every job at its minimum. Each stage writes its
        /// `jobs` as for `orders`, and gives the jobs of `fill` their `amounts`. That is a whole
        /// plan, which uses `from`. Up to a next stage that is `joined`, the amounts move along the
        /// straight line between the two plans; up to any other, the plan stays as it is.
        ///
        /// With several machines, the order lists one machine's jobs after another's. Between them
        /// stands a break, which is the number of jobs. There is one fewer than the lesser of the
        /// machines and the jobs, and at the start they all follow the last job.
        ///
        /// If the problem `uses_plant`, every machine has its place in the order. A job stands
        /// there as the index of its chosen mode, at the start its first, and a break is the size
        /// of `Problem::jobs`. The amounts of the modes that are not chosen count for nothing.
        amounts,
    };

    struct Stage {
        double from = 0;
        std::uint32_t offset = 0;
        std::vector<std::uint32_t> jobs;
        std::vector<std::uint32_t> fill;
        /// Before the unit cost.
        std::vector<double> amounts = {};  // NOLINT(readability-redundant-member-init)
        /// If so, the order is that of the stage before.
        bool joined = false;

        bool operator==(const Stage&) const = default;
    };

    Kind kind = Kind::orders;
    /// Never empty; `from` does not fall.
    std::vector<Stage> stages;

    bool operator==(const PlanBook&) const = default;
};

/// The trade-off between resource and time.
struct Front {
    Problem problem;
    /// Resource rising and time falling; flat beyond the last point. Every point on this polyline,
    /// between the vertices too, is met or beaten by a plan in `plans`. Both change strictly unless
    /// the problem `uses_shop`. Then a part may be flat, and two points with one resource are a
    /// jump, where the lower holds. No plan is known before the first point.
    std::vector<Point> points;
    /// A polyline that no plan beats, flat beyond its last point. No plan exists before its first.
    /// Empty when the front is optimal.
    std::vector<Point> lower_bound;
    Proof proof;
    PlanBook plans;
    /// Set if only these budgets were searched. The lines and the proof then speak of them alone,
    /// and a question is answered as from the `merge` of this one front.
    std::optional<Range> range;
    /// How much longer than `points` a plan may take. It is 0, except in a steeply falling front
    /// that an earlier Ingot saved; `read_front` has then lowered the bound by as much.
    double absolute_error = 0;
    /// Set if an earlier Ingot saved this front with plans that could miss their stated times.
    /// `read_front` has then given those plans a margin, and run them again to get `points`.
    bool restated = false;

    /// The time on `points` at a budget. Throws InfeasibleError below the first point, and
    /// InputError outside `range`.
    [[nodiscard]] double time_at(double budget) const;

    /// Where more resource begins to buy less than it does on average: the vertex furthest below
    /// the straight line between the two ends. Empty if no vertex is below that line.
    [[nodiscard]] std::optional<Point> knee() const;

    bool operator==(const Front&) const = default;
};

}  // namespace ingot
