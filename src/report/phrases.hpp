#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "ingot/report.hpp"
#include "study/facts.hpp"
#include "text/number.hpp"
#include "text/timeline.hpp"

// How the pictures and the terminal put numbers and proofs into words.

namespace ingot::report {

using io::counted;
using io::number_text;

/// As `number_text`, but rounded up, so that as a budget it buys no less; and rounded down, so that
/// as a bound it claims no more.
std::string budget_text(double budget);
std::string bound_text(double bound);

/// A gap as a percentage, rounded up so that it never claims too much.
std::string gap_text(double gap);

/// The share of a front's whole saving of time that is made by `point`, as a whole percentage,
/// rounded down so that it never claims too much. The front must have more than one point.
std::string saving_text(const Front& front, Point point);

/// Such as "480 min", or "480" without a unit.
std::string amount_text(double value, std::string_view unit);

/// The same for a number that has been put into words.
std::string with_unit_after(std::string_view number, std::string_view unit);

/// The unit of a plan's time: the currency if the weights are money, and otherwise the time unit.
const std::string& unit_of_time(const Labels& labels);

/// Such as "1234.50 EUR".
std::string money_text(double amount, const Labels& labels);

/// An amount of a plan's time, such as "480 min" or "234.20 EUR".
std::string measure_text(double time, const Labels& labels);

/// The labels' clock, if the criterion's time is a moment on it and not a sum.
std::optional<io::Timeline> clock_for(Criterion criterion, const Labels& labels);

/// A moment, such as "14:00", or without a clock "480 min".
std::string moment_text(double time, const Labels& labels);

/// A plan's time, such as "480 min", or "480 min (14:00)" if there is a clock for it.
std::string time_text(double time, Criterion criterion, const Labels& labels);

/// A plan's result in plain words, such as "the last job ends at 14:00 (480 min), using 150 kWh".
std::string point_text(Point point, Criterion criterion, const Labels& labels);

/// Such as "150 kWh", or "150 of the resource" without a unit.
std::string resource_text(double amount, const Labels& labels);

/// Such as "time (min)", or "time" without a unit.
std::string with_unit(std::string_view name, std::string_view unit);

/// Such as "makespan" or "total completion time".
std::string_view time_name(Criterion criterion, const Labels& labels);

/// Such as "12 jobs" or "12 jobs on 2 machines".
std::string jobs_text(std::size_t jobs, std::size_t machines);
/// The same for the whole day of a problem.
std::string jobs_text(const Problem& problem);

/// Such as "Mean end" or "Weighted mean tardiness".
std::string mean_name(Criterion criterion, study::Mean mean);

}  // namespace ingot::report
