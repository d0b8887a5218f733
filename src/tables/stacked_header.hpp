#pragma once

#include <cstddef>
#include <span>

#include "tables/cells.hpp"
#include "tables/schema.hpp"

namespace ingot::io {

struct StackedHeader {
    KeptRow names;
    std::size_t rows = 1;
};

/// The header that starts at the first of `rows`. It takes in the next rows if they hold units, or
/// if together they name more fields than any fewer of them do: "Base" above "time", or "Gas"
/// merged above "compression" and "max_resource".
StackedHeader stack_header(std::span<const KeptRow> rows, const Schema& schema);

}  // namespace ingot::io
