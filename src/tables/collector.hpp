#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "tables/number_cells.hpp"
#include "tables/records.hpp"
#include "tables/totals.hpp"

namespace ingot::io {

/// Turns rows into records. A row that cannot be read adds none, so that one mistake gives one
/// message.
class Collector {
public:
    Collector(Records& records, const ReadOptions& options, bool is_matrix, Findings& findings);

    void reserve(std::size_t rows);
    void add(const Row& row);
    void finish(std::optional<char> delimiter);

private:
    std::string_view text_in(const Row& row, std::string_view name, std::size_t index);
    [[nodiscard]] std::optional<TotalsSigns> totals_signs(const Row& row) const;
    [[nodiscard]] bool lacks_anchor(const Row& row) const;

    Records& records_;
    Columns& columns_;
    std::optional<std::size_t> name_column_;
    std::size_t anchor_;
    bool has_totals_;
    Findings& findings_;
    NumberCells numbers_;
    std::vector<std::size_t> unnamed_;
    std::vector<TotalsSigns> signs_;
};

}  // namespace ingot::io
