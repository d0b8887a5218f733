#include "methods/plant/moves.hpp"

#include <algorithm>

#include "methods/plant/tuning.hpp"

namespace ingot::shop::plant {

Moves::Moves(const Plant& plant, const std::vector<PlantLane>& lanes, Cooling& random)
    : plant_(plant),
      lanes_(lanes),
      random_(random),
      has_choices_(plant.rows() > plant.jobs() ||
                   std::ranges::any_of(plant.modes,
                                       [](const PlantMode& mode) { return mode.task.limit > 0; })),
      is_to_come_(plant.jobs()) {}

Index Moves::near(Index position, Index last) {
    const Index reach = below(tuning::one_in_far) == 0 ? tuning::far_move : tuning::near_move;
    const Index low = std::min(last, position > reach ? position - reach : 0);
    return low + below(std::min(last, position + reach) - low + 1);
}

Index Moves::block_at(const PlantLane& lane, Index position) {
    const Index most = std::min(tuning::longest_block, lane.size() - position);
    const Index sort = below(8);
    if (most <= 1 || sort < 5) return std::min<Index>(most, 1);
    if (sort == 5) return 1 + below(most);
    const auto kind_at = [&](Index k) {
        return plant_.modes[lane.stops()[position + k].row].task.kind;
    };
    Index length = 1;
    while (length < most && kind_at(length) == kind_at(0)) ++length;
    return std::max<Index>(2, length);
}

StopSplice& Moves::replace(std::size_t which, Index lane, Index first, Index count,
                           std::span<const Stop> stops) {
    auto& [own, splice] = changes_[which];
    own = lane;
    splice.first = first;
    splice.count = count;
    splice.stops.assign(stops.begin(), stops.end());
    return splice;
}

void Moves::vary(Stop& stop, Index lane) {
    const Order& rows = plant_.rows_of[plant_.modes[stop.row].job];
    if (rows.size() > 1 && (plant_.modes[stop.row].task.limit == 0 || below(3) > 0)) {
        const Index row = rows[below(static_cast<Index>(rows.size()))];
        if (row != stop.row && plant_.machines.may_run(lane, row)) {
            stop = {row, static_cast<double>(below(2))};
            return;
        }
    }
    constexpr Index parts = 64;
    stop.share = below(4) == 0      ? static_cast<double>(below(parts)) / parts
                 : stop.share > 0.5 ? 0
                                    : 1;
}

bool Moves::adapt(std::span<Stop> stops, Index lane) {
    for (Stop& stop : stops) {
        const Order& rows = plant_.rows_of[plant_.modes[stop.row].job];
        const auto count = static_cast<Index>(rows.size());
        for (Index k = below(count), left = count; !plant_.machines.may_run(lane, stop.row); ++k) {
            if (left-- == 0) return false;
            stop.row = rows[k % count];
        }
    }
    return true;
}

bool Moves::keeps_precedence(const StopSplice& splice) {
    for (const Stop& stop : splice.stops) is_to_come_[plant_.modes[stop.row].job] = true;
    bool is_kept = true;
    for (const Stop& stop : splice.stops) {
        const Index job = plant_.modes[stop.row].job;
        is_kept = is_kept && std::ranges::none_of(plant_.before[job],
                                                  [&](Index other) { return is_to_come_[other]; });
        is_to_come_[job] = false;
    }
    return is_kept;
}

std::span<const LaneChange> Moves::draw() {
    Index position = below(plant_.jobs());
    Index lane = 0;
    for (; position >= lanes_[lane].size(); ++lane) position -= lanes_[lane].size();
    if (plant_.problem->keep_order || (has_choices_ && below(5) == 0))
        return vary_amounts(lane, position);

    const double release = plant_.modes[lanes_[lane].stops()[position].row].task.timing.release();
    const double time =
        below(tuning::one_in_back) == 0 ? release : lanes_[lane].end_before(position);
    const Index other = below(plant_.lanes() > 2 ? 4 : 2) == 0 ? lane : below(plant_.lanes());
    return other == lane ? reorder(lane, position, time) : exchange(lane, position, other, time);
}

std::span<const LaneChange> Moves::vary_amounts(Index lane, Index position) {
    // Two jobs at once can pass resource from one to the other.
    const Index other = below(2) == 0 ? position : near(position, lanes_[lane].size() - 1);
    const Index first = std::min(position, other);
    const Index count = std::max(position, other) - first + 1;
    StopSplice& splice =
        replace(0, lane, first, count, std::span(lanes_[lane].stops()).subspan(first, count));
    vary(splice.stops.front(), lane);
    if (count > 1) vary(splice.stops.back(), lane);
    return std::span(changes_).first(1);
}

std::span<const LaneChange> Moves::reorder(Index lane, Index position, double time) {
    const PlantLane& own = lanes_[lane];
    const Index other = near(own.ended_by(time), own.size() - 1);
    const Index length = block_at(own, position);
    if (other >= position && other < position + length) return {};
    const Index first = std::min(position, other);
    const Index count = std::max(position + length, other + 1) - first;
    StopSplice& splice =
        replace(0, lane, first, count, std::span(own.stops()).subspan(first, count));
    std::vector<Stop>& stops = splice.stops;
    if (has_choices_ && below(6) == 0) vary(stops[position - first], lane);
    if (length == 1 && below(3) == 0) {
        std::swap(stops.front(), stops.back());
    } else {
        std::ranges::rotate(stops,
                            position < other ? stops.begin() + length : stops.end() - length);
    }
    if (plant_.has_precedence && !keeps_precedence(splice)) return {};
    return std::span(changes_).first(1);
}

std::span<const LaneChange> Moves::exchange(Index lane, Index position, Index other_lane,
                                            double time) {
    const PlantLane& own = lanes_[lane];
    const PlantLane& target = lanes_[other_lane];
    const Index other = near(target.ended_by(time), target.size());
    const bool tails = below(tuning::one_in_tails) == 0;
    const Index given = tails ? own.size() - position : block_at(own, position);
    const Index taken = tails ? target.size() - other : below(5) < 2 ? 0 : block_at(target, other);
    StopSplice& back =
        replace(0, lane, position, given, std::span(target.stops()).subspan(other, taken));
    StopSplice& forth =
        replace(1, other_lane, other, taken, std::span(own.stops()).subspan(position, given));
    if (!adapt(forth.stops, other_lane) || !adapt(back.stops, lane)) return {};
    if (has_choices_ && below(6) == 0) vary(forth.stops.front(), other_lane);
    return changes_;
}

}  // namespace ingot::shop::plant
