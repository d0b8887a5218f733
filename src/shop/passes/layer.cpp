#include "shop/passes/layer.hpp"

#include <bit>

#include "numeric/scramble.hpp"

namespace ingot::shop {

void Layer::start(Machine machine, double priced) {
    clear();
    states_.push_back(
        {.priced = priced, .by_time = priced, .segments = 1, .kind = machine.last_kind});
    sets_.resize(words_);
    segments_.assign(live_segments_ = 1, {{0, machine.free_from}, {0, machine.free_from}});
}

void Layer::clear() {
    states_.clear();
    sets_.clear();
    segments_.clear();
    slots_.clear();
    live_segments_ = 0;
}

std::size_t Layer::bytes() const {
    return states_.size() * (sizeof(State) + words_ * sizeof(std::uint64_t)) +
           segments_.size() * sizeof(Segment);
}

std::size_t Layer::first_slot(std::uint64_t hash, Kind kind) const {
    return (hash + kind * 0x9E3779B97F4A7C15) & (slots_.size() - 1);
}

void Layer::rebuild_slots() {
    slots_.assign(std::bit_ceil(4 * states_.size() + 16), 0);
    for (std::uint32_t k = 0; k < states_.size(); ++k) {
        std::size_t slot = first_slot(states_[k].hash, states_[k].kind);
        while (slots_[slot] != 0) slot = (slot + 1) & (slots_.size() - 1);
        slots_[slot] = k + 1;
    }
}

void Layer::prefetch(const State& parent, Index task, Kind kind, bool state) const {
    if (slots_.empty()) return;
    const std::uint32_t& slot = slots_[first_slot(parent.hash ^ scrambled(task), kind)];
    if (!state) {
        __builtin_prefetch(&slot);
    } else if (slot != 0) {
        __builtin_prefetch(&states_[slot - 1]);
        __builtin_prefetch(set(slot - 1).data());
    }
}

std::size_t Layer::add(const Layer& before, std::size_t parent, Index task, Kind kind,
                       FrontierView plans, double priced, double by_time) {
    if (2 * states_.size() >= slots_.size()) rebuild_slots();
    const std::uint64_t hash = before.state(parent).hash ^ scrambled(task);
    key_.assign(before.set(parent).begin(), before.set(parent).end());
    key_[task / 64] |= std::uint64_t{1} << (task % 64);
    std::size_t slot = first_slot(hash, kind);
    for (; slots_[slot] != 0; slot = (slot + 1) & (slots_.size() - 1)) {
        const std::size_t k = slots_[slot] - 1;
        State& state = states_[k];
        if (state.hash != hash || state.kind != kind || !std::ranges::equal(set(k), key_)) continue;
        if (!merger_.merge(frontier(k), plans)) return k;
        const Frontier& merged = merger_.merged();
        if (merged.size() > state.segments) {
            state.first_segment = segments_.size();
            segments_.resize(segments_.size() + merged.size());
        }
        live_segments_ += merged.size() - state.segments;
        state.segments = static_cast<std::uint32_t>(merged.size());
        state.priced = std::min(state.priced, priced);
        state.by_time = std::min(state.by_time, by_time);
        std::ranges::copy(merged, frontier(k).begin());
        if (segments_.size() > 3 * live_segments_) drop_dead_segments();
        return k;
    }
    states_.push_back(
        {hash, priced, by_time, segments_.size(), static_cast<std::uint32_t>(plans.size()), kind});
    sets_.insert(sets_.end(), key_.begin(), key_.end());
    segments_.insert(segments_.end(), plans.begin(), plans.end());
    live_segments_ += plans.size();
    slots_[slot] = static_cast<std::uint32_t>(states_.size());
    return states_.size() - 1;
}

void Layer::drop_dead_segments() {
    Frontier live;
    for (std::size_t k = 0; k < states_.size(); ++k) {
        const FrontierView plans = frontier(k);
        states_[k].first_segment = live.size();
        live.insert(live.end(), plans.begin(), plans.end());
    }
    segments_ = std::move(live);
    live_segments_ = segments_.size();
}

double Layer::keep_cheapest(std::size_t count) {
    std::vector<std::pair<double, std::uint32_t>> ranks;
    ranks.reserve(states_.size());
    for (std::uint32_t k = 0; k < states_.size(); ++k) ranks.emplace_back(states_[k].priced, k);
    std::ranges::sort(ranks);
    const double dropped = ranks.size() > count ? ranks[count].first : HUGE_VAL;
    ranks.resize(std::min(count, ranks.size()));
    std::vector<State> states;
    std::vector<std::uint64_t> sets;
    old_places_.clear();
    for (const auto& [priced, k] : ranks) {
        old_places_.push_back(k);
        states.push_back(states_[k]);
        sets.insert(sets.end(), set(k).begin(), set(k).end());
    }
    states_ = std::move(states);
    sets_ = std::move(sets);
    drop_dead_segments();
    slots_.clear();
    return dropped;
}

}  // namespace ingot::shop
