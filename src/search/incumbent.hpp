#pragma once

#include <bit>
#include <cstdint>
#include <memory>
#include <vector>

#include "model/instance.hpp"

namespace ingot {

/// A set of tasks, one bit each.
class TaskSet {
public:
    explicit TaskSet(std::size_t tasks) : words_((tasks + 63) / 64) {}

    [[nodiscard]] bool has(Index task) const { return (words_[task / 64] >> (task % 64) & 1) != 0; }
    void toggle(Index task) { words_[task / 64] ^= std::uint64_t{1} << (task % 64); }

    /// The tasks that are in exactly one of the two sets.
    [[nodiscard]] std::vector<Index> differences(const TaskSet& other) const {
        std::vector<Index> tasks;
        for (std::size_t k = 0; k < words_.size(); ++k) {
            for (auto bits = words_[k] ^ other.words_[k]; bits != 0; bits &= bits - 1) {
                tasks.push_back(static_cast<Index>(64 * k + std::countr_zero(bits)));
            }
        }
        return tasks;
    }

private:
    std::vector<std::uint64_t> words_;
};

/// The best plans known along one line of a window's envelope, one for each budget. It is either an
/// order, whose resource is shared out as for a kept order; or a set of tasks at their limit and
/// further tasks to fill in turn, which the ratio rule orders.
struct Incumbent {
    /// The set, before `toggles` are applied to it; null for an order.
    std::shared_ptr<const TaskSet> full;
    std::vector<Index> toggles;
    /// The resource that the set uses.
    double resource = 0;
    /// The order, or the tasks to fill.
    std::vector<Index> tasks;

    [[nodiscard]] TaskSet full_set() const {
        TaskSet set = *full;
        for (const Index task : toggles) set.toggle(task);
        return set;
    }
};

using IncumbentPtr = std::shared_ptr<const Incumbent>;

}  // namespace ingot
