#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "tables/cells.hpp"
#include "tables/records.hpp"

namespace ingot::io {

/// Separates jobs from titles, comments and notes. A row that might be a job is never dropped in
/// silence.
class RowFilter {
public:
    RowFilter(const Records& records, std::optional<char> delimiter, Findings& findings);

    /// Reports a row above the header that has a job's numbers.
    void check_title(const Row& row);
    /// Whether a row below the header is meant as a job, and has the cells for one.
    bool admits(const Row& row);
    /// Reports the notes below the table.
    void finish();

private:
    [[nodiscard]] std::size_t count_numbers(const Row& row) const;
    bool is_comment(const Row& row);
    [[nodiscard]] bool is_note(const Row& row) const;
    bool continues_merged_row(const Row& row);
    void warn_of_looks(const Row& row);
    bool has_right_length(const Row& row);
    void warn(const Row& row, std::string_view what);

    const Columns& columns_;
    std::span<const std::size_t> number_columns_;
    /// A row that ends before this column is cut short.
    std::size_t first_needed_;
    std::size_t last_number_column_;
    std::string_view noun_;
    std::optional<std::size_t> name_column_;
    std::optional<char> delimiter_;
    Findings& findings_;
    std::vector<std::size_t> read_columns_;
    std::size_t last_job_line_ = 0;
    /// The first of the lines of text since the last job: a footnote, unless a job follows.
    std::optional<KeptRow> note_;
};

}  // namespace ingot::io
