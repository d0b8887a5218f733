#include "shop/paths/walk.hpp"

#include <algorithm>
#include <bit>

#include "shop/paths/tuning.hpp"

namespace ingot::shop::paths {
namespace {

/// No job and no changeover reaches further ahead than this many cells.
Index ring_for(const Network& network, Grid grid) {
    double reach = std::ranges::max(network.changeover_times);
    for (const PlantMode& mode : network.modes) {
        const Timing& timing = mode.task.timing;
        const double last = std::max(std::min(grid.horizon, mode.task.latest), timing.release());
        reach = std::max(reach, timing.duration(last) + timing.delay(0));
    }
    return std::bit_ceil(static_cast<Index>(std::min(reach, grid.horizon) / grid.width) + 5);
}

/// The earliest start within a range of times, and the latest end that any such start allows.
Range open_part(const Calendar* calendar, Range times) {
    if (calendar == nullptr) return {times.low, HUGE_VAL};
    Range open{HUGE_VAL, 0};
    for (std::size_t k = calendar->span_at(times.low * (1 - tol::wide_margin));
         calendar->has(k) && calendar->open(k).from < times.high; ++k) {
        open = {std::min(open.low, std::max(times.low, calendar->open(k).from)),
                calendar->latest(calendar->open(k).to)};
    }
    return open;
}

}  // namespace

Walk::Walk(const Network& network, Grid grid)
    : network_(network),
      grid_(grid),
      kinds_(network.kinds),
      ring_(ring_for(network, grid)),
      cells_per_time_(1 / grid.width),
      surely_reached_(grid.rounds_down && !network.is_exact ? 1 - tol::prefix_error : 1),
      ready_{std::vector<Labels>(std::size_t{ring_} * kinds_),
             std::vector<double>(std::size_t{ring_} * kinds_)},
      free_(ready_),
      first_cell_(static_cast<Index>(
          std::min<double>(grid.cells(), network.machine->first.free_from / grid.width))),
      values_(kinds_) {}

double Walk::bytes_for(const Network& network, Grid grid) {
    const double trail = grid.rounds_down ? 0 : tuning::bytes_of_trail * grid.cells();
    return network.kinds * (2.0 * sizeof(Labels) * ring_for(network, grid) + trail);
}

void Walk::begin(std::span<const double> multipliers, double price, const Neighbours& neighbours) {
    neighbours_ = &neighbours;
    price_ = price;
    best_ = {};
    trail_.clear();
    arcs_.clear();
    for (const auto& [task, resource, job] : network_.modes) {
        const double saving = task.timing.delay(0);
        const double refund = saving > 0 ? price * task.limit / saving : 0;
        // If the refund overflows, the resource counts as free, which only lowers the bound.
        const bool is_priced = std::isfinite(refund);
        arcs_.push_back({&task, job,
                         price * (resource + (is_priced ? task.limit : 0)) - multipliers[job],
                         is_priced ? refund : 0});
    }
    cell_ = grid_.cells() - 2;
    for (const Index cell : {cell_, cell_ + 1}) {
        for (States* states : {&ready_, &free_}) {
            for (std::size_t state = first_state(cell); state < first_state(cell) + kinds_;
                 ++state) {
                states->labels[state].start();
                states->least[state] = 0;
            }
        }
    }
}

void Walk::record_every(Index cells) {
    recorded_cells_ = cells;
    recorded_.assign((grid_.cells() / cells + std::size_t{1}) * kinds_, 0);
}

double Walk::advance(double steps) {
    steps_ = 0;
    if (grid_.rounds_down) {
        sweep<true>(steps);
    } else {
        sweep<false>(steps);
    }
    return steps_;
}

template <bool RoundsDown>
void Walk::sweep(double steps) {
    while (!is_over() && steps_ < steps) {
        start_jobs<RoundsDown>(--cell_);
        for (Kind kind = 0; kind < kinds_; ++kind) {
            const std::size_t state = first_state(cell_) + kind;
            change_over<RoundsDown>(cell_, kind, 0, free_.labels[state]);
            free_.least[state] = free_.labels[state].all().front().value;
        }
        if (recorded_cells_ > 0 && cell_ % recorded_cells_ == 0)
            std::copy_n(&free_.least[first_state(cell_)], kinds_,
                        &recorded_[std::size_t{cell_ / recorded_cells_} * kinds_]);
        if (cell_ > first_cell_) continue;
        const Machine first = network_.machine->first;
        Labels paths;
        change_over<RoundsDown>(cell_, first.last_kind,
                                RoundsDown ? 0 : first.free_from - cell_ * grid_.width, paths);
        best_ = paths.all().front();
    }
}

template <bool RoundsDown>
inline Walk::Place Walk::place_of(double cells, Index first) const {
    if (RoundsDown) return {std::max(first, static_cast<Index>(cells))};
    // A time before the first cell is extrapolated.
    const Index below = std::max(first, static_cast<Index>(cells));
    const double share = cells - below;
    return share <= 0.5 ? Place{below, below + 1, share} : Place{below + 1, below, 1 - share};
}

template <bool RoundsDown>
void Walk::start_jobs(Index cell) {
    // A machine that is ready may wait.
    Labels* const ready = &ready_.labels[first_state(cell)];
    for (Kind kind = 0; kind < kinds_; ++kind)
        ready[kind].assign(ready_.labels[first_state(cell + 1) + kind]);
    const Range times{cell * grid_.width, (cell + 1) * grid_.width};
    const Range open = open_part(network_.machine->calendar, times);
    const double last_end = std::min(open.high, grid_.horizon);
    // The arcs that are taken move to the front. Trying them first in the next cell lowers its
    // ceilings early, and so turns away most others at a glance.
    std::size_t taken = 0;
    for (std::size_t k = 0; k < arcs_.size() && open.low < times.high; ++k) {
        const Arc& arc = arcs_[k];
        const ShopTask& task = *arc.task;
        if (task.timing.release() >= times.high) {
            arcs_[k--] = arcs_.back();
            arcs_.pop_back();
            continue;
        }
        const double fast =
            surely_reached_ * task.timing.end(std::max(open.low, task.timing.release()));
        const double latest = std::min(task.latest, last_end) * (1 + tol::prefix_error);
        if (fast > latest) continue;
        const double slow = std::min(latest, fast + task.timing.delay(0));
        const Index first = std::max(cell + 1, static_cast<Index>(fast * cells_per_time_));
        const double least = arc.value + task.cost_at(fast) - arc.refund * (slow - fast) +
                             free_.least[first_state(first) + task.kind];
        // An extrapolated value may be lower than that.
        const bool is_short = !RoundsDown && fast < times.high;
        if ((least < ready[task.kind].ceiling() || is_short) &&
            start_job<RoundsDown>(arc, cell, fast, slow))
            std::swap(arcs_[taken++], arcs_[k]);
    }
    steps_ += tuning::steps_of_arc * static_cast<double>(arcs_.size());
    for (Kind kind = 0; kind < kinds_; ++kind) {
        neighbours_->trim(ready[kind]);
        ready_.least[first_state(cell) + kind] = ready[kind].all().front().value;
    }
}

/// Tries every end from `fast` to `slow`, and returns whether that added a label.
template <bool RoundsDown>
bool Walk::start_job(const Arc& arc, Index cell, double fast, double slow) {
    has_changed_ = false;
    if (arc.refund == 0 || slow == fast) {
        offer_end<RoundsDown>(arc, cell, fast, 0);
        return has_changed_;
    }
    offer_end<RoundsDown>(arc, cell, slow, arc.refund * (slow - fast));
    const double last = slow * cells_per_time_;
    for (double cells = fast * cells_per_time_; cells < last;) {
        const double end = cells * grid_.width;
        const double edge = static_cast<Index>(cells) + 1;
        // For a bound, the ends within a cell get the time of the first and the resource of the
        // last.
        const double paid_until = RoundsDown ? std::min(slow, edge * grid_.width) : end;
        const double room = offer_end<RoundsDown>(arc, cell, end, arc.refund * (paid_until - fast));
        // A later end gains nothing but its refund, so it is of no use until that exceeds the room.
        const double next = (paid_until + room / arc.refund) * cells_per_time_;
        cells = next < last ? std::max<double>(edge, static_cast<Index>(next)) : last;
    }
    return has_changed_;
}

/// Puts a job before each path from its end on. Returns by how much all these could be cheaper,
/// and still add no label.
template <bool RoundsDown>
double Walk::offer_end(const Arc& arc, Index cell, double end, double refunded) {
    const Kind kind = arc.task->kind;
    const Place place = place_of<RoundsDown>(end * cells_per_time_, cell + 1);
    const std::size_t state = first_state(place.cell) + kind;
    const std::size_t other = first_state(place.other) + kind;
    double own = arc.value + arc.task->cost_at(end) - refunded;
    if (!RoundsDown) own += place.share * (free_.least[other] - free_.least[state]);
    Labels& ready = ready_.labels[first_state(cell) + kind];
    steps_ += tuning::steps_of_end;
    if (const double room = own + free_.least[state] - ready.ceiling(); room >= 0) return room;

    const std::span<const Label> paths = free_.labels[state].all();
    const Memory alone(arc.job);
    double room = HUGE_VAL;
    for (const Label& path : paths) {
        const double value = own + path.value;
        if (value >= ready.ceiling()) return std::min(room, value - ready.ceiling());
        if (path.memory.contains(arc.job)) continue;
        const Memory memory = alone.followed_by(path.memory, neighbours_->of_job(arc.job));
        steps_ += tuning::steps_of_label;
        room = std::min(room, ready.offer(value, memory, [&] {
            has_changed_ = true;
            return RoundsDown ? 0
                              : trail_.add(arc.job, path.step,
                                           {free_.labels[other].all().front().step,
                                            paths.front().step, static_cast<float>(place.share)});
        }));
        if (memory == alone) break;
    }
    return room;
}

/// Finds the paths of a machine that has run a kind, and is free `later` than the cell begins.
template <bool RoundsDown>
void Walk::change_over(Index cell, Kind from, double later, Labels& free) {
    const std::size_t row = std::size_t{from} * kinds_;
    const double last = grid_.cells() - 2;
    const auto place_for = [&](Kind to) {
        const double cells = (network_.changeover_times[row + to] + later) * cells_per_time_;
        const Place ahead = place_of<RoundsDown>(std::min(last - cell, cells), 0);
        return Place{cell + ahead.cell, cell + ahead.other, ahead.share};
    };
    for (Kind to = 0; to < kinds_; ++to) {
        const Place place = place_for(to);
        const double least = ready_.least[first_state(place.cell) + to];
        values_[to] = least + price_ * network_.changeover_resources[row + to];
        if (!RoundsDown)
            values_[to] += place.share * (ready_.least[first_state(place.other) + to] - least);
    }
    steps_ += tuning::steps_of_pair * kinds_;

    free.start();
    for (;;) {
        const auto cheapest = std::ranges::min_element(values_);
        const double least = std::exchange(*cheapest, HUGE_VAL);
        if (!(least < free.ceiling())) return;
        const auto to = static_cast<Kind>(cheapest - values_.begin());
        const Place place = place_for(to);
        const std::span<const Label> paths = ready_.labels[first_state(place.cell) + to].all();
        for (const Label& path : paths) {
            const double value = least + (path.value - paths.front().value);
            if (value >= free.ceiling()) break;
            steps_ += tuning::steps_of_label;
            free.offer(value, Memory().followed_by(path.memory, neighbours_->of_kind(from)), [&] {
                if (RoundsDown || place.share == 0) return path.step;
                const Labels& other = ready_.labels[first_state(place.other) + to];
                return trail_.add(Trail::no_job, path.step,
                                  {other.all().front().step, paths.front().step,
                                   static_cast<float>(place.share)});
            });
        }
    }
}

}  // namespace ingot::shop::paths
