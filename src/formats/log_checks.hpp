#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "tables/records.hpp"
#include "text/units.hpp"

namespace ingot::io {

/// A time that a log gives twice: in a column of its own, and as the span between two moments.
struct Twice {
    std::string_view field;
    std::string_view from_field;
    std::string_view to_field;
    /// The columns of those moments, which need not be read otherwise.
    std::optional<std::size_t> from;
    std::optional<std::size_t> to;
};

/// Compares the two in the log's first rows, and warns if they often differ. If they differ as one
/// time unit does from another, that is a fault. Without a known unit, it returns the one in which
/// they agree, if there is one.
std::optional<TimeUnit> check_twice(const Twice& twice, const Records& records, Findings& findings);

}  // namespace ingot::io
