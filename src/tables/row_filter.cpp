#include "tables/row_filter.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "text/text.hpp"

namespace ingot::io {
namespace {

std::string_view first_text(const Row& row) {
    const auto cell = std::ranges::find_if_not(row.cells, is_blank);
    return cell == row.cells.end() ? std::string_view{} : cell->text;
}

}  // namespace

RowFilter::RowFilter(const Records& records, std::optional<char> delimiter, Findings& findings)
    : columns_(records.columns),
      number_columns_(std::span(records.number_columns).first(records.usual_numbers)),
      last_number_column_(std::ranges::max(records.number_columns)),
      noun_(columns_.schema().subject().noun),
      name_column_(columns_.find(columns_.schema().subject().label)),
      delimiter_(delimiter),
      findings_(findings) {}

void RowFilter::check_title(const Row& row) {
    if (!starts_with_hash(row) && count_numbers(row) == number_columns_.size()) {
        warn(row, fmt::format("is above the header, so it is not read as a {}", noun_));
    }
}

bool RowFilter::admits(const Row& row) {
    if (is_empty_or_rule(row) || is_comment(row) || repeats_header(row)) return false;
    if (is_note(row)) {
        if (!note_) note_.emplace(row);
        return false;
    }
    if (note_) {
        const Row note = note_->view();
        findings_.fault(note.line, columns_.place(note.line),
                        fmt::format("\"{}\" stands among the {}s, but has no numbers; fill them "
                                    "in, or start the row with # to make it a comment",
                                    printable(first_text(note)), noun_));
        note_.reset();
    }
    last_job_line_ = row.line;
    return has_right_length(row);
}

bool RowFilter::is_units(const Row& row) const {
    if (last_job_line_ > 0 || is_empty_or_rule(row) || count_numbers(row) > 0) return false;
    if (name_column_ && *name_column_ < row.cells.size() && is_blank(row.cells[*name_column_])) {
        return std::ranges::none_of(row.cells, [](const Cell& cell) {
            return cell.text.find_first_of("23456789") != std::string_view::npos ||
                   cell.kind == Cell::Kind::error;
        });
    }
    return std::ranges::all_of(row.cells, [](const Cell& cell) {
        return is_blank(cell) || cell.text.starts_with('[') || cell.text.starts_with('(');
    });
}

void RowFilter::finish() {
    if (note_) warn(note_->view(), "and any text below it are taken for notes, and left out");
}

std::size_t RowFilter::count_numbers(const Row& row) const {
    return static_cast<std::size_t>(std::ranges::count_if(number_columns_, [&](std::size_t column) {
        return column < row.cells.size() && is_number(row.cells[column]);
    }));
}

bool RowFilter::repeats_header(const Row& row) const {
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        if (i >= row.cells.size() || trimmed(row.cells[i].text) != columns_.header(i)) return false;
    }
    return true;
}

// "#7" is as likely to be a job's name as a job that was commented out.
bool RowFilter::is_comment(const Row& row) {
    if (!starts_with_hash(row)) return false;
    const Cell& first = row.cells.front();
    if (delimiter_ == ' ' && first.text == "#" && !first.quoted) return true;
    const bool numbered = first.text.size() > 1 && first.text[1] >= '0' && first.text[1] <= '9';
    if (numbered && number_columns_.front() > 0 && row.cells.size() > 1) return false;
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
    const auto blanks = static_cast<std::size_t>(std::ranges::count_if(row.cells, is_blank));
    return blanks + 1 == row.cells.size() && !is_blank(row.cells.front()) &&
           !is_number(row.cells.front());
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
    } else if (delimiter_ != ' ' && (!delimiter_ || cells > number_columns_.front())) {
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
    findings_.warn(what, [&] {
        return fmt::format("{}: the row that starts \"{}\" {}", columns_.place(row.line),
                           printable(first_text(row)), what);
    });
}

}  // namespace ingot::io
