#pragma once

#include <optional>
#include <unordered_map>

#include "tables/records.hpp"

// The columns of a job table that speak of the day itself: what has really run, the pins, weights
// that are money, and the user's own columns.

namespace ingot::io {

/// Adds `started`, `ended` and `used`, and says when the column of machines is read.
void add_day_fields(std::vector<Schema::Field>& fields, const ReadOptions& options);

/// Without a table of machines, their column is read only for a replan or beside a pin.
void settle_machine_column(Records& records, const ReadOptions& options, Findings& findings);

/// Takes the cells of `started`, `ended` and `used`, before the jobs take the others.
class ActualCells {
public:
    explicit ActualCells(const Records& records);

    [[nodiscard]] bool has_started(std::size_t line) const;
    /// `records.lines` must now have the line of each of these jobs.
    [[nodiscard]] std::vector<Actual> of(const std::vector<Job>& jobs,
                                         const Records& records) const;

private:
    std::unordered_map<std::size_t, Actual> by_line_;
};

/// If the header of the weights is money for a unit of time, such as "Penalty (EUR/h)", converts
/// them to money for the labels' time unit, and says so in the labels. Returns a warning if it
/// cannot.
std::optional<std::string> take_weights_as_money(const Reading& reading, std::vector<Job>& jobs,
                                                 Labels& labels, const Spellings& spellings);

/// Throws InputError if the options keep a column that the table lacks.
OwnColumns own_columns(const std::vector<Job>& jobs, Records& records, const ReadOptions& options);

}  // namespace ingot::io
