#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "methods/plant/tuning.hpp"
#include "numeric/scramble.hpp"
#include "shop/plant.hpp"

namespace ingot::shop::plant {

/// The jobs that have run: a bit for each, or if the order is kept, their number.
using JobSet = std::uint64_t;

/// Says which jobs are left after a set, and which of them may run next.
class JobsLeft {
public:
    explicit JobsLeft(const Plant& plant)
        : jobs_(plant.jobs()), is_kept_(plant.problem->keep_order), pinned_(plant.pinned) {
        for (Index job = 0; job < jobs_ && !is_kept_; ++job) {
            JobSet& earlier = before_.emplace_back();
            for (const Index other : plant.before[job]) earlier |= JobSet{1} << other;
        }
    }

    [[nodiscard]] static bool can_number(const Plant& plant) {
        return plant.problem->keep_order || plant.jobs() <= tuning::most_jobs_in_sets;
    }

    /// The result lasts until the next call.
    const Order& after(JobSet done) {
        left_.clear();
        for (auto job = static_cast<Index>(is_kept_ ? done : 0); job < jobs_; ++job) {
            if (is_kept_ || (done >> job & 1) == 0) left_.push_back(job);
        }
        return left_;
    }
    [[nodiscard]] bool may_be_next(Index job, JobSet done, Index machine) const {
        for (const Index pinned : pinned_[machine]) {
            if ((done >> pinned & 1) == 0) return job == pinned;
        }
        return is_kept_ ? job == done : (before_[job] & ~done) == 0;
    }
    [[nodiscard]] JobSet with(Index job, JobSet done) const {
        return is_kept_ ? done + 1 : done | JobSet{1} << job;
    }

private:
    Index jobs_;
    bool is_kept_;
    std::span<const Order> pinned_;
    std::vector<JobSet> before_;
    Order left_;
};

/// A state of a dynamic program: the jobs that have run, and the machine at hand with its last
/// kind.
struct StateKey {
    JobSet done = 0;
    Index machine = 0;
    Kind kind = 0;

    bool operator==(const StateKey&) const = default;
    [[nodiscard]] std::size_t hash() const {
        return scrambled(done ^ scrambled(std::uint64_t{machine} << 32 | kind));
    }
};

/// The states that are reached in one number of steps, in the order in which they were.
template <class Value, class Key = StateKey>
class States {
public:
    /// Adds the state, with a default value, if it is new.
    std::uint32_t number_of(const Key& key) {
        const auto [known, is_new] = numbers_.try_emplace(key, states_.size());
        if (is_new) states_.emplace_back(key, Value{});
        return known->second;
    }
    [[nodiscard]] Value& operator[](std::uint32_t number) { return states_[number].second; }
    [[nodiscard]] std::vector<std::pair<Key, Value>>& all() { return states_; }

private:
    struct Hash {
        std::size_t operator()(const Key& key) const { return key.hash(); }
    };
    std::unordered_map<Key, std::uint32_t, Hash> numbers_;
    std::vector<std::pair<Key, Value>> states_;
};

}  // namespace ingot::shop::plant
