#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "tables/cells.hpp"
#include "tables/findings.hpp"
#include "tables/schema.hpp"

namespace ingot::io {

/// The table that the workbook declares at this header, if any.
std::optional<DeclaredTable> declared_at(const Row& header, std::size_t body_line,
                                         const RowSource& source, const Schema& schema);

/// For each column, whether it belongs to a list or a title beside the table; empty if none does.
/// That needs an empty column, or the edge of a declared table, in between. `place` names the
/// header in messages. Throws InputError if there are two tables of the schema's kind.
std::vector<bool> columns_beside(const Row& header, std::span<const KeptRow> body,
                                 const std::optional<DeclaredTable>& declared, const Schema& schema,
                                 const std::string& place, Findings& findings);

}  // namespace ingot::io
