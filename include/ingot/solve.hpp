#pragma once

#include <span>
#include <vector>

#include "ingot/front.hpp"
#include "ingot/options.hpp"
#include "ingot/plan.hpp"
#include "ingot/problem.hpp"

// Every call is safe to make from several threads at once. All of them throw InputError for a
// problem, option or question that is not valid, and for a problem whose best time, or whose
// product of (1 + deterioration), passes 1e300.

namespace ingot {

/// Picks one plan from the trade-off.
struct Question {
    enum class Kind { budget, deadline, price };

    Kind kind = Kind::budget;
    double value = 0;

    /// The fastest plan that uses at most `resource`.
    static Question budget(double resource) { return {Kind::budget, resource}; }
    /// The cheapest plan whose time is at most `time`.
    static Question deadline(double time) { return {Kind::deadline, time}; }
    /// The plan with the least time + `time_per_unit` * resource.
    static Question price(double time_per_unit) { return {Kind::price, time_per_unit}; }
};

/// The whole trade-off: exact if the search finishes, and otherwise with a proved gap.
/// Throws NoPlanError if no plan keeps the jobs' deadlines, and UndecidedError if the search
/// stopped with neither a plan nor that proof. So does `solve`.
Front front(const Problem& problem, const Options& options = {});

/// Searches only the part of the front that the question needs. The plan is run forward from
/// `problem` and checked before it is returned.
/// Throws InfeasibleError if no plan meets the budget or deadline, and UndecidedError if the search
/// stopped before a deadline was decided.
Plan solve(const Problem& problem, Question question, const Options& options = {});

/// The same from a front, with no new search. Also throws InputError if the front's plans do not
/// match its points, as after an edit.
Plan solve(const Front& front, Question question);

/// The whole front that the best plans and bounds of several fronts make together, with no new
/// search. Budgets that none of them covers show as a gap.
/// Throws InputError if there are no fronts, or if they belong to different problems.
Front merge(std::span<const Front> fronts);

/// The budgets that none of the fronts covers.
std::vector<Range> missing_ranges(std::span<const Front> fronts);

/// From the least resource that a plan uses to the most that can help.
Range resource_range(const Problem& problem);

}  // namespace ingot
