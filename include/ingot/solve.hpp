#pragma once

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
Front front(const Problem& problem, const Options& options = {});

/// Searches only the part of the front that the question needs. The plan is run forward from
/// `problem` and checked before it is returned.
/// Throws InfeasibleError if no plan meets the budget or deadline, and UndecidedError if the search
/// stopped before a deadline was decided.
Plan solve(const Problem& problem, Question question, const Options& options = {});

/// The same from a front, with no new search. Also throws InputError if the front's plans do not
/// match its points, as after an edit.
Plan solve(const Front& front, Question question);

}  // namespace ingot
