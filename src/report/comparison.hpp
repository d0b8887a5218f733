#pragma once

#include "ingot/compare.hpp"

// What the summary, the picture and the page say of a comparison.

namespace ingot::report {

/// The first that has a front. Throws InputError if none has.
const Front& any_front(const Comparison& comparison);

/// What is compared, such as "machines against resource".
std::string_view subject_of(const Comparison& comparison);

/// The scenario's name, or such as "2 machines".
std::string name_of(const Alternative& alternative);

/// Such as "2 machines: optimal" or "1 machine: no plan keeps every deadline".
std::string status_text(const Alternative& alternative);

/// For each number but the first, what it saves against the one before, and how much resource would
/// do the same. A scenario is set against the first. With prices, the least costs follow.
std::vector<std::string> gain_sentences(const Comparison& comparison, const Labels& labels);

/// The budgets and then the times of each alternative, as columns of text with the same decimals. A
/// dash stands for no plan.
std::vector<std::vector<std::string>> comparison_columns(const Comparison& comparison);

}  // namespace ingot::report
