#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ingot/problem.hpp"

namespace ingot {

/// The column `after`, by index. Names that no job has are left out, and a job with several
/// modes stands as its first.
class Precedence {
public:
    explicit Precedence(const Problem& problem);

    [[nodiscard]] bool empty() const { return before_.empty(); }

    /// The jobs that must end before this one starts, rising.
    [[nodiscard]] std::span<const std::uint32_t> before(std::size_t job) const {
        if (empty()) return {};
        return before_[job];
    }

private:
    std::vector<std::vector<std::uint32_t>> before_;
};

/// Adds a fault for each unknown name, up to `limit`, for one cycle, and for each `after` that a
/// kept order breaks.
void find_precedence_faults(const Problem& problem, std::size_t limit, std::vector<Fault>& faults);

}  // namespace ingot
