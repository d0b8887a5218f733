#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "tables/blocks.hpp"
#include "tables/cells.hpp"
#include "tables/columns.hpp"
#include "tables/findings.hpp"

namespace ingot::io {

/// The rows below a header that belong to its table. A block of rows below a gap is held back, and
/// judged as a whole; a table without gaps passes straight through.
class Body {
public:
    /// `first_rows` come before those of `source`. `beside` is as from `columns_beside`.
    Body(std::span<const KeptRow> first_rows, RowSource& source, const Columns& columns,
         std::vector<bool> beside, std::optional<DeclaredTable> declared, Findings& findings);

    /// As `RowSource::next`.
    bool next(Row& row);

private:
    bool pull(Row& row);
    void clip(Row& row) const;
    void take_block(Row& row);
    void judge_block();
    bool is_part_of_frame(const Row& row);
    void take_header(const Row& row);
    void reorder(Row& row) const;

    std::span<const KeptRow> first_rows_;
    RowSource& source_;
    const Columns& columns_;
    std::vector<bool> beside_;
    std::optional<DeclaredTable> declared_;
    Findings& findings_;
    Pattern pattern_;

    /// The first rows of the current block, and how many of them `next` has returned.
    std::vector<KeptRow> block_;
    std::size_t handed_ = 0;
    /// The row that was read ahead to find the block's end, and the last such row that was taken
    /// up.
    std::optional<KeptRow> ahead_;
    KeptRow current_;
    /// Why the block at hand is left out; empty if it is not.
    std::string_view foreign_;
    /// Whether the table has ended, so that the next row starts a new block even without a gap.
    bool has_ended_ = false;
    bool has_footer_ = false;
    /// Whether every row so far stood alone, as in a file with doubled line ends.
    bool is_spaced_ = true;
    /// If a repeated header lists the columns in another order, the position of each under it.
    /// Empty under the first header.
    std::vector<std::size_t> order_;
    std::size_t rows_since_header_ = 0;
};

}  // namespace ingot::io
