#pragma once

#include <functional>
#include <optional>

#include "ingot/solve.hpp"
#include "search/driver.hpp"
#include "solve/assemble.hpp"

namespace ingot {

/// The part of the front that a search needs.
struct Scope {
    double from = 0;
    double to = 0;
    Focus focus;
    /// The gap that matters to the question.
    std::function<double(const Bounds&)> gap;
};

/// Throws InputError for a value that makes no sense, and InfeasibleError for a budget below
/// `least_resource`.
void check_question(Question question, double least_resource = -HUGE_VAL);

/// The part of a range that lies among a problem's budgets. Throws as `check_question` does.
Range usable_range(Range range, Range budgets);

/// From the least resource that a plan uses to the most that can help.
Range budgets_of(const Instance& instance);

/// Where the windows of a whole front end: just beyond the last budget that helps.
double end_of_search(const Instance& instance);

/// `range` must be usable, and a question overrides it.
Scope scope_of(const Instance& instance, std::optional<Question> question,
               std::optional<Range> range);

}  // namespace ingot
