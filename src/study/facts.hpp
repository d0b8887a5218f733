#pragma once

#include <map>
#include <optional>
#include <vector>

#include "ingot/evaluate.hpp"
#include "ingot/front.hpp"

// What there is to say about an answer, as data. The terminal, the pictures, the page and Python
// put these facts into words, so that they cannot disagree.

namespace ingot::study {

/// The plan of a front that may be furthest from the best, as a share of its own time.
struct Shortfall {
    Point plan;
    /// No plan takes less within that resource.
    double bound = 0;
    double share = 0;
};

Shortfall widest_shortfall(const Front& front);

/// What it takes to have no job of positive weight late.
struct OnTime {
    /// The least resource of a plan found that does it.
    std::optional<double> found = std::nullopt;
    /// No plan does it with less. Empty if none does it at all.
    std::optional<double> possible = std::nullopt;
    /// Whether `found` is the least.
    bool proved = false;
    /// Whether a job with a due time has weight 0, and so may be late all the same.
    bool some_uncounted = false;
};

/// Empty unless the criterion counts due times.
std::optional<OnTime> on_time(const Front& front);

/// The least resource with which the deadlines can be kept. In a plant, changeovers and short open
/// spans can raise it too.
struct LeastBudget {
    /// That of the cheapest plan found, and the least that is not ruled out.
    double found = 0;
    double possible = 0;
    bool proved = false;
    /// Whether even the jobs' minimums are not ruled out.
    bool any_may_do = false;
    /// Whether the search covered the budgets down to the minimums.
    bool from_minimums = false;
};

/// Empty if the front begins at the lowest budget that was searched.
std::optional<LeastBudget> least_budget(const Front& front);

/// A front's jumps, or its flat parts: how many there are, and the ends of the largest.
struct Steps {
    std::size_t count = 0;
    Point from;
    Point to;
};

Steps jumps_of(const Front& front);
Steps flats_of(const Front& front);

/// What turns a sum over the jobs into a figure for one job.
struct Mean {
    /// The sum is divided by it. It is 0 if there is no mean: for the makespan, or with no weight.
    double total_weight = 0;
    /// Whether some weight is not 1.
    bool weighted = false;
};

Mean mean_of(const Problem& problem);
Mean mean_of(const Plan& plan);

/// Of the whole day. It points into its plan.
struct PlanFacts {
    explicit PlanFacts(const Plan& plan);

    /// When each machine that has a job ends.
    std::map<std::size_t, double> machine_ends;
    /// The names of those machines, if they have any.
    std::map<std::size_t, std::string> machine_names;
    /// What the changeovers use, and what the jobs use whatever their amounts.
    double changeover_resource = 0;
    double base_resource = 0;
    /// The machines' total time in changeovers, and in waiting for releases or open spans.
    double changeovers = 0;
    double idle = 0;
    /// The jobs that went cold, and those that end at their deadlines, in running order.
    std::vector<const PlannedJob*> cold;
    std::vector<const PlannedJob*> binding;
    /// The latest first.
    std::vector<const PlannedJob*> late;
    std::size_t without_due_time = 0;
};

/// How a user's plan compares with the best that were found.
struct Verdict {
    explicit Verdict(const Evaluation& evaluation);

    bool proved = false;
    /// What the faster and the cheaper plan save, as shares of the user's time and resource.
    double share_of_time = 0;
    double share_of_resource = 0;
    /// If the user's plan breaks a limit, keeping every limit may need more resource, or more time.
    bool needs_more_resource = false;
    bool needs_more_time = false;
};

/// What more machines, or any other change, buy at the least budget that both fronts can meet.
struct Gain {
    Gain(const Front& fewer, const Front& more);

    double budget = 0;
    double time_before = 0;
    double time_after = 0;
    bool saves_time = false;
    /// The resource with which a plan on fewer machines is as fast, if one was found.
    std::optional<double> resource_instead;
    /// Whether it is proved that no resource would do that.
    bool is_out_of_reach = false;
};

}  // namespace ingot::study
