#include "tables/row_filter.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace ingot::io {

RowFilter::RowFilter(const Records& records, std::optional<char> delimiter, Findings& findings)
    : columns_(records.columns),
      number_columns_(std::span(records.number_columns).first(records.usual_numbers)),
      first_needed_(columns_.schema().records_need_a_number() ? number_columns_.front()
                                                              : columns_.anchor()),
      last_number_column_(records.number_columns.empty()
                              ? first_needed_
                              : std::ranges::max(records.number_columns)),
      noun_(columns_.schema().subject().noun),
      name_column_(columns_.find(columns_.schema().subject().label)),
      delimiter_(delimiter),
      findings_(findings) {
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        if (!columns_.field(i).empty()) read_columns_.push_back(i);
    }
}

void RowFilter::check_title(const Row& row) {
    if (is_empty_or_rule(row)) return;
    columns_.leave_out(row, "above the header", findings_);
    if (!starts_with_hash(row) && !number_columns_.empty() &&
        count_numbers(row) == number_columns_.size()) {
        warn(row, fmt::format("is above the header, so it is not read as a {}", noun_));
    }
}

bool RowFilter::admits(const Row& row) {
    if (is_empty_or_rule(row) || continues_merged_row(row)) return false;
    if (is_comment(row)) {
        columns_.leave_out(row, "a comment", findings_);
        return false;
    }
    if (is_note(row)) {
        if (!note_) note_.emplace(row);
        columns_.leave_out(row, "a note", findings_);
        return false;
    }
    if (note_) {
        const Row& note = note_->view();
        findings_.fault(note.line, columns_.place(note.line),
                        fmt::format("\"{}\" stands among the {}s, but has no numbers; fill them "
                                    "in, or start the row with # to make it a comment",
                                    text_of(note), noun_));
        note_.reset();
    }
    last_job_line_ = row.line;
    if (!delimiter_) warn_of_looks(row);
    return has_right_length(row);
}

/// A job whose cells are merged over several rows is one job.
bool RowFilter::continues_merged_row(const Row& row) {
    const auto adds_nothing = [&](std::size_t column) {
        return cell_at(row, column).merged || is_blank(cell_at(row, column));
    };
    if (!name_column_ || !cell_at(row, *name_column_).merged ||
        !std::ranges::all_of(read_columns_, adds_nothing))
        return false;
    columns_.leave_out(row, "merged with the row above", findings_);
    return true;
}

void RowFilter::warn_of_looks(const Row& row) {
    const auto warn_at = [&](std::optional<std::size_t> column, std::string_view guess,
                             std::string_view what) {
        findings_.guess(guess);
        findings_.warn(guess, [&] {
            return fmt::format("{}: {}", columns_.place(row.line, {}, column),
                               fmt::format(fmt::runtime(what), noun_));
        });
    };
    if (row.hidden) {
        warn_at(
            std::nullopt, "hidden rows included",
            "hidden or filtered rows are read like any other; delete a row to leave its {} out");
    }
    const auto first_that = [&](bool Cell::* is_so) {
        return std::ranges::find_if(
            read_columns_, [&](std::size_t column) { return cell_at(row, column).*is_so; });
    };
    if (const auto column = first_that(&Cell::struck_through); column != read_columns_.end()) {
        warn_at(
            *column, "struck-through cells included",
            "this is struck through, but is read like any other; delete a row to leave its {} out");
    }
    if (const auto column = first_that(&Cell::merged); column != read_columns_.end()) {
        warn_at(
            *column, "merged cells repeated",
            "a merged cell counts for every {} that it covers, and hides any value of their own");
    }
}

void RowFilter::finish() {
    if (note_) warn(note_->view(), "and any text below it are taken for notes, and left out");
}

std::size_t RowFilter::count_numbers(const Row& row) const {
    return static_cast<std::size_t>(std::ranges::count_if(
        number_columns_, [&](std::size_t column) { return is_value(cell_at(row, column)); }));
}

// "#7" is as likely to be a job's name as a job that was commented out.
bool RowFilter::is_comment(const Row& row) {
    if (!starts_with_hash(row)) return false;
    const Cell& first = row.cells.front();
    const auto& is_known = columns_.schema().subject().is_known;
    if (is_known && is_known(std::string(first.text))) return false;
    if (delimiter_ == ' ' && first.text == "#" && !first.quoted) return true;
    const bool numbered = first.text.size() > 1 && first.text[1] >= '0' && first.text[1] <= '9';
    if (numbered && first_needed_ > 0 && row.cells.size() > 1) return false;
    if (!numbered && count_numbers(row) == 0) return true;
    if (name_column_ == 0U && first.quoted) return false;

    const bool comment =
        name_column_ != 0U || first.text.starts_with("# ") || count_numbers(row) == 0;
    warn(row, comment
                  ? "is taken for a comment, and left out"
                  : fmt::format("is read as a {}; to make it a comment, put a space after the #",
                                noun_));
    return comment;
}

bool RowFilter::is_note(const Row& row) const {
    if (last_job_line_ == 0 || row.line <= last_job_line_ + 1 || !name_column_) return false;
    if (!columns_.schema().records_need_a_number() && columns_.anchor() == 0) return false;
    return count_filled(row) == 1 && !is_blank(row.cells.front()) && !is_number(row.cells.front());
}

bool RowFilter::has_right_length(const Row& row) {
    const std::size_t cells = row.cells.size();
    const std::size_t width = columns_.size();
    if (cells == width) return true;
    if (cells > width) {
        // Trailing separators must not hide a cell that a stray comma pushed along.
        std::size_t headed = width;
        while (delimiter_ == ',' && columns_.header(headed - 1).empty()) --headed;
        if (std::all_of(row.cells.begin() + static_cast<std::ptrdiff_t>(headed), row.cells.end(),
                        is_blank)) {
            return true;
        }
        if (!delimiter_) {
            warn(row, "has cells past the last header, which are ignored");
            return true;
        }
    } else if (delimiter_ != ' ' && (!delimiter_ || cells > first_needed_)) {
        if (delimiter_ && cells <= last_number_column_) {
            warn(row, "has fewer cells than the header; the last ones are taken to be empty");
        }
        return true;
    }
    std::string_view advice;
    if (delimiter_ == ' ') {
        advice = "; between spaces, write NA for an empty cell, and quote a name with a space";
    } else if (delimiter_ == ',' && cells > width) {
        advice = "; use decimal points, and quote a name with a comma";
    }
    findings_.fault(
        row.line, columns_.place(row.line),
        fmt::format("the header has {} cells and this row has {}{}", width, cells, advice));
    return false;
}

void RowFilter::warn(const Row& row, std::string_view what) {
    columns_.warn_of(row, what, findings_);
}

}  // namespace ingot::io
