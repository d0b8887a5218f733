#pragma once

#include <cstdint>

#include "curve/frontier.hpp"
#include "shop/shop.hpp"

namespace ingot::shop {

using SetView = std::span<const std::uint64_t>;

inline bool contains(SetView set, Index task) { return (set[task / 64] >> (task % 64) & 1) != 0; }

/// The states with one number of tasks. A state is a set of tasks and the kind of the last, and
/// holds the frontier of the plans that run that set first.
class Layer {
public:
    struct State {
        /// Of the set alone.
        std::uint64_t hash = 0;
        /// The least price of its plans, and the same by the prices of time alone.
        double priced = 0;
        double by_time = 0;
        std::size_t first_segment = 0;
        std::uint32_t segments = 0;
        Kind kind = 0;
    };

    explicit Layer(Index tasks) : words_((tasks + 63) / 64) {}

    /// Leaves only the state of no tasks.
    void start(Machine machine, double priced);
    void clear();

    [[nodiscard]] std::size_t size() const { return states_.size(); }
    [[nodiscard]] const State& state(std::size_t k) const { return states_[k]; }
    [[nodiscard]] SetView set(std::size_t k) const { return {&sets_[k * words_], words_}; }
    [[nodiscard]] std::span<Segment> frontier(std::size_t k) {
        return {&segments_[states_[k].first_segment], states_[k].segments};
    }
    [[nodiscard]] std::size_t bytes() const;

    /// Starts to load what `add` will need, which is seldom in the cache: first the slot, and when
    /// that has had time to arrive, the state.
    void prefetch(const State& parent, Index task, Kind kind, bool state) const;

    /// Merges plans into the state that has one more task than state `parent` of `before`. Returns
    /// that state.
    std::size_t add(const Layer& before, std::size_t parent, Index task, Kind kind,
                    FrontierView plans, double priced, double by_time);

    /// Keeps that many states, the cheapest first. Returns the least price of the rest.
    double keep_cheapest(std::size_t count);

    /// Where each state stood before the last such call.
    [[nodiscard]] const std::vector<std::uint32_t>& old_places() const { return old_places_; }

private:
    void rebuild_slots();
    void drop_dead_segments();
    [[nodiscard]] std::size_t first_slot(std::uint64_t hash, Kind kind) const;

    std::size_t words_;
    std::vector<State> states_;
    std::vector<std::uint64_t> sets_;
    /// A frontier that grows moves to the end, and leaves dead segments behind.
    Frontier segments_;
    std::size_t live_segments_ = 0;
    /// An open hash table of states, from 1.
    std::vector<std::uint32_t> slots_;
    std::vector<std::uint32_t> old_places_;
    std::vector<std::uint64_t> key_;
    FrontierMerger merger_;
};

}  // namespace ingot::shop
