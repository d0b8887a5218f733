#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tables/cells.hpp"
#include "tables/schema.hpp"

namespace ingot::io {

/// A moment that stands in two columns: its date in one, and its time of day in the other.
struct SplitMoment {
    std::string_view field;
    std::size_t date = 0;
    std::size_t time = 0;
};

/// The pairs of columns whose headers have one stem, as "Start date" and "Start time" do, and whose
/// cells show that they are such halves.
std::vector<SplitMoment> find_split_moments(const Row& header, std::span<const KeptRow> body,
                                            const Schema& schema);

/// Puts each whole moment into the cell of its time. That cell then points into `room`.
void join_split_moments(std::span<const SplitMoment> moments, Row& row,
                        std::vector<std::string>& room);

}  // namespace ingot::io
