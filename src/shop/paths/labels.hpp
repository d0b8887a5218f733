#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>

#include "model/instance.hpp"

namespace ingot::shop::paths {

/// Up to four jobs of a path, which may not run again before it. They stand in running order, and
/// the latest is forgotten first.
class Memory {
public:
    static constexpr Index most_jobs = 0xFFFE;

    Memory() = default;
    explicit Memory(Index job) : slots_(job + 1) {}

    [[nodiscard]] bool empty() const { return slots_ == 0; }
    [[nodiscard]] bool contains(Index job) const { return has_slot(job + 1); }
    [[nodiscard]] bool is_within(Memory other) const {
        for (std::uint64_t rest = slots_; rest != 0; rest >>= bits) {
            if (!other.has_slot(rest & mask)) return false;
        }
        return true;
    }

    /// These jobs, and then those of another memory that `is_kept` marks, as far as there is room.
    /// This memory has at most one job.
    [[nodiscard]] Memory followed_by(Memory later, const std::uint8_t* is_kept) const {
        Memory result = *this;
        int shift = empty() ? 0 : bits;
        for (std::uint64_t rest = later.slots_; rest != 0 && shift < 64; rest >>= bits) {
            if (is_kept[(rest & mask) - 1] == 0) continue;
            result.slots_ |= (rest & mask) << shift;
            shift += bits;
        }
        return result;
    }

    /// The union of the sets that a table has for its jobs.
    [[nodiscard]] std::uint64_t union_of(const std::uint64_t* sets) const {
        std::uint64_t all = 0;
        for (std::uint64_t rest = slots_; rest != 0; rest >>= bits) all |= sets[(rest & mask) - 1];
        return all;
    }

    bool operator==(const Memory&) const = default;

private:
    static constexpr int bits = 16;
    static constexpr std::uint64_t mask = 0xFFFF;
    static constexpr std::uint64_t lowest_bits = 0x0001'0001'0001'0001;

    /// It looks at all four slots at once: only a slot that the XOR leaves at 0 borrows.
    [[nodiscard]] bool has_slot(std::uint64_t slot) const {
        const std::uint64_t differences = slots_ ^ (slot * lowest_bits);
        return ((differences - lowest_bits) & ~differences & (lowest_bits << (bits - 1))) != 0;
    }

    /// Each holds a job + 1, or 0.
    std::uint64_t slots_ = 0;
};

/// A path from some time on. It stands for every path that costs no less, and that runs all the
/// jobs of its memory.
struct Label {
    double value = 0;
    Memory memory;
    /// Its first step in a `Trail`.
    std::uint32_t step = 0;
};

/// The labels of one state, the cheapest first. None stands for another.
class Labels {
public:
    [[nodiscard]] std::span<const Label> all() const { return {labels_.data(), size_}; }
    /// The value of the last label. That remembers nothing, and so stands for all dearer paths.
    [[nodiscard]] double ceiling() const { return ceiling_; }

    /// Leaves only the path that runs no job.
    void start() {
        labels_[0] = {};
        cut_to(1);
    }

    /// Keeps that many labels. The last forgets its jobs, and so stands for those that are dropped.
    void cut_to(std::size_t size) {
        size_ = size;
        labels_[size - 1].memory = {};
        ceiling_ = labels_[size - 1].value;
    }

    /// A copy that leaves out the unused room.
    void assign(const Labels& other) {
        ceiling_ = other.ceiling_;
        size_ = other.size_;
        for (std::size_t k = 0; k < size_; ++k) labels_[k] = other.labels_[k];
    }

    /// Returns by how much the value could fall before no label would stand for such a path. If
    /// none does now, it adds the path, with the step that `new_step` gives, and returns 0.
    template <class NewStep>
    double offer(double value, Memory memory, const NewStep& new_step) {
        std::size_t place = 0;
        for (; place < size_ && labels_[place].value <= value; ++place) {
            if (labels_[place].memory.is_within(memory)) return value - labels_[place].value;
        }
        insert({value, memory, new_step()}, place);
        return 0;
    }

private:
    static constexpr std::size_t capacity = 12;

    void insert(Label label, std::size_t place) {
        Label moved = label;
        for (std::size_t k = place; k < size_ && !label.memory.empty(); ++k) {
            const Label dearer = labels_[k];
            if (!label.memory.is_within(dearer.memory))
                labels_[place++] = std::exchange(moved, dearer);
        }
        if (place < capacity) labels_[place++] = moved;
        cut_to(place);
    }

    double ceiling_ = 0;
    std::size_t size_ = 1;
    std::array<Label, capacity> labels_;
};

}  // namespace ingot::shop::paths
