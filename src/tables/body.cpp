#include "tables/body.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "model/words.hpp"
#include "tables/header.hpp"
#include "tables/limits.hpp"
#include "text/text.hpp"

namespace ingot::io {

Body::Body(std::span<const KeptRow> first_rows, RowSource& source, const Columns& columns,
           std::vector<bool> beside, std::optional<DeclaredTable> declared, Findings& findings)
    : first_rows_(first_rows),
      source_(source),
      columns_(columns),
      beside_(std::move(beside)),
      declared_(declared),
      findings_(findings),
      pattern_(columns) {}

bool Body::next(Row& row) {
    for (;;) {
        if (handed_ < block_.size()) {
            row = block_[handed_++].view();
        } else if (!pull(row)) {
            return false;
        } else if (std::exchange(has_ended_, false) || (row.after_gap && !pattern_.is_empty())) {
            take_block(row);
            continue;
        }
        if (!foreign_.empty()) {
            if (!is_empty_or_rule(row)) columns_.leave_out(row, foreign_, findings_);
        } else if (!is_part_of_frame(row)) {
            if (!order_.empty()) reorder(row);
            is_spaced_ = is_spaced_ && (row.after_gap || pattern_.is_empty());
            pattern_.add(row);
            return true;
        }
    }
}

bool Body::pull(Row& row) {
    if (ahead_) {
        current_ = *std::exchange(ahead_, std::nullopt);
        row = current_.view();
        return true;
    }
    for (bool gap = false;; gap = true) {
        if (!first_rows_.empty()) {
            row = first_rows_.front().view();
            first_rows_ = first_rows_.subspan(1);
        } else if (!source_.next(row)) {
            return false;
        }
        if (!beside_.empty()) clip(row);
        row.after_gap = row.after_gap || gap;
        if (first_filled(row) < row.cells.size()) return true;
    }
}

void Body::clip(Row& row) const {
    for (std::size_t i = 0; i < std::min(beside_.size(), row.cells.size()); ++i) {
        if (beside_[i]) row.cells[i] = {};
    }
}

void Body::take_block(Row& row) {
    block_.clear();
    block_.emplace_back(row);
    handed_ = 0;
    for (std::size_t cells = 0; !ahead_ && pull(row);) {
        cells += row.cells.size();
        if (row.after_gap || block_.size() == most_rows_to_header || cells > most_columns) {
            ahead_.emplace(row);
        } else {
            block_.emplace_back(row);
        }
    }
    judge_block();
}

void Body::judge_block() {
    const Schema& schema = columns_.schema();
    const Row& top = block_.front().view();
    foreign_ = {};
    if (schema.allows_matrix() || (declared_ && top.line <= declared_->last_line)) return;

    const auto header = std::ranges::find_if(
        block_, [&](const KeptRow& row) { return is_plain_header(row.view(), schema); });
    const auto has_value = [&](const KeptRow& row) { return pattern_.has_value(row.view()); };
    if (header != block_.end() && std::none_of(block_.begin(), header, has_value)) {
        for (; block_.begin() + static_cast<std::ptrdiff_t>(handed_) != header; ++handed_)
            columns_.leave_out(block_[handed_].view(), "a title", findings_);
        columns_.warn_of(header->view(), "begins a second table, which is read with the first",
                         findings_);
        declared_.reset();
        has_footer_ = false;
        return;
    }
    const auto points = declared_ || has_footer_ ? Pattern::foreign : pattern_.strangeness(block_);
    if (points >= Pattern::foreign) {
        foreign_ = declared_     ? "outside the declared table"
                   : has_footer_ ? "below the footer"
                                 : "unlike the rows above the empty row";
        columns_.warn_of(
            top, fmt::format("and those right below it are left out: they are {}", foreign_),
            findings_);
    } else if (points && std::ranges::any_of(block_, has_value)) {
        findings_.guess(fmt::format("{}s below an empty row", schema.subject().noun));
        if (points <= (is_spaced_ && block_.size() == 1 ? 1 : 0)) return;
        columns_.warn_of(top,
                         fmt::format("follows an empty row, but is read as a {}, and so are those "
                                     "below it; delete any that are none",
                                     schema.subject().noun),
                         findings_);
    }
}

/// A declared totals row, a footer, or a header.
bool Body::is_part_of_frame(const Row& row) {
    if (declared_ && row.line <= declared_->last_line &&
        row.line + declared_->totals_rows > declared_->last_line) {
        columns_.leave_out(row, "the declared table's totals", findings_);
        has_ended_ = true;
        return true;
    }
    if (pattern_.has_value(row)) {
        ++rows_since_header_;
        return false;
    }
    if (const auto count = count_in_footer(row)) {
        columns_.leave_out(row, "a footer", findings_);
        if (*count != rows_since_header_) {
            columns_.warn_of(
                row,
                fmt::format("counts {} rows, but {} stand above it", *count, rows_since_header_),
                findings_);
        }
        has_ended_ = has_footer_ = true;
        return true;
    }
    const auto repeats = [&] {
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            const bool is_beside = i < beside_.size() && beside_[i];
            if (!is_beside && trimmed(cell_at(row, i).text) != columns_.header(i)) return false;
        }
        return true;
    };
    if (repeats()) {
        order_.clear();
    } else if (is_plain_header(row, columns_.schema())) {
        take_header(row);
    } else {
        return false;
    }
    columns_.leave_out(row, "another header", findings_);
    rows_since_header_ = 0;
    return true;
}

void Body::take_header(const Row& row) {
    order_.assign(columns_.size(), most_columns);
    bool matches = true;
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
        const std::string header = caseless(trimmed(row.cells[i].text));
        std::size_t column = 0;
        while (column < columns_.size() &&
               (order_[column] < most_columns || caseless(columns_.header(column)) != header))
            ++column;
        if (column < columns_.size()) order_[column] = i;
        matches =
            matches && (column < columns_.size() || columns_.schema().field_at(row, i).empty());
    }
    for (std::size_t column = 0; column < columns_.size(); ++column)
        matches = matches && (order_[column] < most_columns || columns_.field(column).empty());
    if (!matches) {
        throw InputError(fmt::format(
            "{}: a second table begins here, with other headers ({}); give both the same headers, "
            "or put each in a file or on a sheet of its own",
            columns_.place(row.line), text_of(row)));
    }
    columns_.warn_of(row, "is another header; the rows below it are read by its order of columns",
                     findings_);
}

void Body::reorder(Row& row) const {
    // A row that is too long is left as it is, to be refused.
    if (!is_content(row) || (source_.delimiter() && row.cells.size() > order_.size())) return;
    std::vector<Cell> cells;
    cells.reserve(order_.size());
    for (const std::size_t index : order_) cells.push_back(cell_at(row, index));
    row.cells = std::move(cells);
}

}  // namespace ingot::io
