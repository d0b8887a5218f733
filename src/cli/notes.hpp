#pragma once

#include <optional>
#include <span>
#include <string>

#include "cli/layout.hpp"
#include "ingot/report.hpp"

// The facts of a study as paragraphs of a summary. Each is left out where it does not apply.

namespace ingot::cli {

/// The least resource at which no job is late, and the mean for a job at both ends.
std::string sum_notes(const Front& front, const Labels& labels);

/// Who is late and by how much, and the mean for a job.
std::string sum_notes(const Plan& plan, const Labels& labels);

/// The mean for a job at each of these points of a front.
std::optional<Column> mean_column(const Front& front, std::span<const Point> points,
                                  const Labels& labels);

/// Why the front starts where it does.
std::string least_note(const Front& front);

/// Its jumps and flat parts.
std::string shape_notes(const Front& front, const Labels& labels);

/// The machines' ends, their time between jobs, and the jobs that `plan_table` marks.
std::string machine_notes(const Plan& plan, const Labels& labels);

}  // namespace ingot::cli
