#pragma once

#include "model/column.hpp"
#include "study/study.hpp"

// The settings whose values depend on the jobs' unit and clock.

namespace ingot::study {

/// A number, or a duration or a clock time as `quantity` allows. `setting` is for messages.
double time_value(const std::string& text, Quantity quantity, std::string_view setting,
                  const Settings& settings, const Labels& labels, const Warn& warn);

/// The labels of a table that was read, with the settings' resource unit and money.
Labels with_settings(Labels labels, const Settings& settings, const Warn& warn);

/// The same for those of a saved front. Its numbers are never converted, so another known time unit
/// gets a warning, or an InputError with a clock.
Labels relabelled(Labels saved, const Settings& settings, const Warn& warn);

/// The one question that is asked, or else that of least cost if there are prices.
std::optional<Question> question_of(const Settings& settings, Criterion criterion,
                                    const Labels& labels, const Warn& warn);

}  // namespace ingot::study
