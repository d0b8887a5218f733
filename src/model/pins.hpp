#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "ingot/problem.hpp"
#include "model/modes.hpp"

namespace ingot {

bool has_pins(const Problem& problem);

/// For each machine, the jobs that are pinned to its head, in order. Jobs are numbered as in
/// `modes`.
std::vector<std::vector<std::uint32_t>> pinned_jobs(const Problem& problem, const Modes& modes);

/// Extends the pin of one mode to its whole job. Each other mode with no pin gets it too, if that
/// mode may run on the pinned machine. Returns the rows of those that may not, rising. The caller
/// must remove them.
std::vector<std::size_t> spread_pins(std::vector<Job>& rows);

/// Removes the entries at those rising indices.
template <class Row>
void erase_rows(std::vector<Row>& rows, const std::vector<std::size_t>& indices) {
    if (indices.empty()) return;
    std::vector<Row> kept;
    for (std::size_t k = 0; k < rows.size(); ++k) {
        if (!std::ranges::binary_search(indices, k)) kept.push_back(std::move(rows[k]));
    }
    rows = std::move(kept);
}

/// Adds up to about `limit` faults, for a problem whose machines and `after`s are valid.
void find_pin_faults(const Problem& problem, const Modes& modes, std::size_t limit,
                     std::vector<Fault>& faults);

}  // namespace ingot
