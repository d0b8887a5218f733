#pragma once

#include <string>

#include "curve/polyline.hpp"
#include "ingot/solve.hpp"

// What an answer says of itself, whichever kind of book it comes from.

namespace ingot {

inline bool has_amounts(const Front& front) { return front.plans.kind == PlanBook::Kind::amounts; }

inline PolylineView lower_line(const Front& front) {
    return front.lower_bound.empty() ? front.points : front.lower_bound;
}

/// For a plan with that gap to the front's bound. Even from an optimal front, a plan is called
/// optimal only if it is that close.
Proof proof_of_answer(const Front& front, double gap, bool just_searched);

/// Sets the `bound` and the `resource_bound` of the plan that answers a question, and that has its
/// proof. `budgets` run from the least resource that is not ruled out to the most that can help.
void add_bounds(Plan& plan, const Front& front, Question question, Range budgets);

/// Gives a plan the proof and the bounds of another, which answers the same question no better.
void take_proof(Plan& plan, const Plan& other);

/// For a plan of which nothing is proved.
void claim_nothing(Plan& plan, double least_resource);

/// For a deadline below the front's last point. Throws InfeasibleError or UndecidedError.
[[noreturn]] void refuse_deadline(const Front& front, double deadline, double origin);

/// For a plan that does not match its front: our fault after a search, and otherwise an edit's.
[[noreturn]] void refuse_own_plan(const std::string& message, bool just_searched);

}  // namespace ingot
