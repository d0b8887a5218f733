#pragma once

#include <string_view>

#include "ingot/problem.hpp"
#include "model/column.hpp"
#include "tables/name_lists.hpp"
#include "tables/records.hpp"

// The cells in which tables name machines and modes.
namespace ingot::io {

inline constexpr std::string_view machines_field = "machines";
inline constexpr std::string_view mode_field = "mode";

/// The column `machines`, under any of its headers, for a table that earlier had no such column.
Schema::Field machines_column();

/// Reads the cells of that column.
class MachineCells {
public:
    explicit MachineCells(const std::vector<Machine>& table);

    /// Empty for every machine.
    [[nodiscard]] Names at(const Records& records, std::size_t row) const;

private:
    KnownNames known_;
};

Names names_of(const std::vector<Machine>& table);

/// Decides whether a job table's column `mode` is read. If its jobs can have several rows, each
/// later row then takes the job's own columns from the first, where its cells are empty.
void settle_modes(Records& records, const ReadOptions& options, Findings& findings);

}  // namespace ingot::io
