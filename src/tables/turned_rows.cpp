#include "tables/turned_rows.hpp"

#include <algorithm>

namespace ingot::io {

TurnedRows::TurnedRows(std::vector<KeptRow> rows, const RowSource* source)
    : rows_(std::move(rows)), source_(source) {
    std::erase_if(rows_, [](const KeptRow& row) { return !is_content(row.view()); });
    for (const KeptRow& row : rows_) width_ = std::max(width_, row.view().cells.size());
}

bool TurnedRows::next(Row& row) {
    for (row.after_gap = false; line_ < width_; row.after_gap = true) {
        row.cells.clear();
        for (const KeptRow& kept : rows_) row.cells.push_back(cell_at(kept.view(), line_));
        row.hidden = source_ != nullptr && source_->is_hidden(line_);
        row.line = ++line_;
        if (count_filled(row) > 0) return true;
    }
    return false;
}

std::string TurnedRows::place(std::size_t line, std::optional<std::size_t> column) const {
    if (source_ == nullptr || column >= rows_.size() || !column)
        return "column " + std::to_string(line);
    return source_->place(rows_[*column].view().line, line - 1);
}

}  // namespace ingot::io
