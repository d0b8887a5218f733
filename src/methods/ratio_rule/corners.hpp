#pragma once

#include <span>
#include <vector>

#include "methods/ratio_rule/relaxation.hpp"

namespace ingot::ratio_rule {

/// A batch of corners that differ only in a few core kinds.
struct Corners {
    struct Corner {
        double time;
        Sum resource;
    };

    /// The count of every kind outside the core.
    Counts common;
    std::vector<Index> core;
    std::vector<Corner> list;
    /// For each corner, the counts of the core kinds.
    std::vector<Index> rows;

    [[nodiscard]] std::span<const Index> row(std::size_t corner) const {
        return std::span(rows).subspan(corner * core.size(), core.size());
    }
};

}  // namespace ingot::ratio_rule
