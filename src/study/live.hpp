#pragma once

#include <functional>
#include <optional>

#include "study/study.hpp"

// A search for someone who is watching: a first front at once, then the plan that was asked for,
// and then better fronts for as long as the time allows.

namespace ingot::study {

/// What earlier searches have found.
struct Known {
    /// It is passed over unless it is a front of the same problem.
    std::optional<Front> front;
    /// A plan of a similar problem.
    PlanInForce plan;
};

/// Each is called from any thread of the search, one call at a time.
struct Audience {
    /// No front is worse than the one before it, at any budget. It comes with the budget at which
    /// it is nearest to answering the question.
    std::function<void(const Front&, double)> on_front;
    /// The plan meets the study's wishes. If the study asks no question, it is for the first
    /// front's knee.
    std::function<void(const Plan&, Question)> on_plan;
    /// Why the question has no answer, or none as yet.
    std::function<void(const std::string&)> on_refusal;
};

/// Returns why the search ended. Throws as `front` does if it finds no plan at all.
StopReason search_live(const Study& study, Known known, const Options& options,
                       const Audience& audience);

}  // namespace ingot::study
