#pragma once

#include <array>
#include <span>
#include <vector>

#include "methods/plant/plant_lane.hpp"
#include "shop/annealing/cooling.hpp"

namespace ingot::shop::plant {

/// A splice in one lane.
struct LaneChange {
    Index lane = 0;
    StopSplice splice;
};

/// Draws the moves of annealing. Each changes one lane or two, and keeps every job on a machine
/// that may run it.
class Moves {
public:
    Moves(const Plant& plant, const std::vector<PlantLane>& lanes, Cooling& random);

    /// It is empty if the move that was drawn is not allowed. It lasts until the next call.
    std::span<const LaneChange> draw();

private:
    Index below(Index count) { return random_.below(count); }
    /// A position from 0 to `last` that is near another.
    Index near(Index position, Index last);
    /// The length of a block that begins at a position: mostly one job, or a run of one kind.
    Index block_at(const PlantLane& lane, Index position);
    StopSplice& replace(std::size_t which, Index lane, Index first, Index count,
                        std::span<const Stop> stops);

    /// Gives a job another mode or share, if it has any.
    void vary(Stop& stop, Index lane);
    /// Gives the jobs modes that the machine may run. False if some job has none.
    bool adapt(std::span<Stop> stops, Index lane);
    [[nodiscard]] bool keeps_precedence(const StopSplice& splice);

    std::span<const LaneChange> vary_amounts(Index lane, Index position);
    std::span<const LaneChange> reorder(Index lane, Index position, double time);
    std::span<const LaneChange> exchange(Index lane, Index position, Index other_lane, double time);

    const Plant& plant_;
    const std::vector<PlantLane>& lanes_;
    Cooling& random_;
    bool has_choices_;
    std::array<LaneChange, 2> changes_;
    /// By job, for `keeps_precedence`.
    std::vector<bool> is_to_come_;
};

}  // namespace ingot::shop::plant
