#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "tables/cells.hpp"
#include "tables/row_source.hpp"

namespace ingot::io {

/// The columns of a transposed table, as rows.
class TurnedRows final : public RowSource {
public:
    /// `source` gave the rows, and names their places. Without one, places have no names.
    explicit TurnedRows(std::vector<KeptRow> rows, const RowSource* source = nullptr);

    bool next(Row& row) override;
    [[nodiscard]] std::string place(std::size_t line,
                                    std::optional<std::size_t> column) const override;
    [[nodiscard]] Numbering numbering() const override { return {"column"}; }
    [[nodiscard]] std::size_t estimate_rows(std::size_t /*columns*/) const override { return 0; }
    [[nodiscard]] std::optional<char> delimiter() const override {
        return source_ != nullptr ? source_->delimiter() : std::nullopt;
    }
    [[nodiscard]] bool is_hidden(std::size_t column) const override {
        return column < rows_.size() && rows_[column].view().hidden;
    }

private:
    std::vector<KeptRow> rows_;
    const RowSource* source_;
    std::size_t width_ = 0;
    std::size_t line_ = 0;
};

}  // namespace ingot::io
