#include "shop/annealing/anneal.hpp"

#include <array>
#include <cassert>
#include <utility>

#include "model/lanes.hpp"
#include "shop/annealing/cooling.hpp"
#include "shop/annealing/running_lane.hpp"
#include "shop/annealing/running_shares.hpp"

namespace ingot::shop {
namespace {

class LaneAnnealer {
public:
    LaneAnnealer(const Shop& shop, Draft start, AnnealingObjective objective, std::uint64_t seed)
        : shop_(shop),
          objective_(objective),
          shares_(shop, std::move(start.shares)),
          cooling_(seed),
          lane_of_(shop.size()) {
        auto lanes = lanes_of(start.order, shop.size());
        while (lanes.size() < shop.lanes()) lanes.push_back({static_cast<Index>(lanes.size())});
        for (const Lane lane : lanes) {
            lanes_.emplace_back(shop, shares_.all(), lane);
            for (const Index j : lane.tasks) lane_of_[j] = lane.machine;
        }
        const double mean = std::ranges::max_element(lanes_, {}, &RunningLane::end)->end() *
                            shop.lanes() / shop.size();
        smoothing_ = objective.smoothing * mean;
        scale_ =
            objective.heat * mean * (shop.has_weights ? mean_weight(shop) : 1.0 / shop.lanes());
        add_up();
    }

    Draft run(std::size_t steps, Limits& limits) {
        std::vector<Order> best(lanes_.size());
        std::vector<double> best_shares = shares_.all();
        std::ranges::transform(lanes_, best.begin(), &RunningLane::tasks);
        double least = value_;
        while (steps_ < steps && scale_ > 0 && !limits.poll()) {
            const double heat = scale_ * Cooling::heat_at(steps_, steps);
            for (const std::size_t until = steps_ + tuning::steps_per_heat; steps_ < until;) {
                const std::span<const Change> changes = propose();
                if (!take_if_below(changes, value_ + cooling_.allowance(heat)) || value_ >= least)
                    continue;
                least = value_;
                std::ranges::transform(lanes_, best.begin(), &RunningLane::tasks);
                best_shares = shares_.all();
                steps_ += shop_.size() / 8;
            }
            assert(std::ranges::all_of(lanes_, &RunningLane::is_up_to_date));
            add_up();
        }
        return {order_of_lanes(best, shop_.size()), std::move(best_shares)};
    }

private:
    struct Change {
        Index lane = 0;
        Splice splice;
    };

    Index below(Index count) { return cooling_.below(count); }

    /// What a lane of that time adds to `total_`.
    [[nodiscard]] double term(double time) const {
        return shop_.has_weights ? time : std::exp(std::min((time - level_) / smoothing_, 600.0));
    }

    [[nodiscard]] double value_of(double total) const {
        return (shop_.has_weights ? total : level_ + smoothing_ * std::log(total)) +
               objective_.cost_of(shares_.resource());
    }

    /// Afresh, so that no rounding builds up.
    void add_up() {
        level_ = std::ranges::max_element(lanes_, {}, &RunningLane::end)->end();
        total_ = 0;
        for (const RunningLane& lane : lanes_) total_ += term(lane.time());
        value_ = value_of(total_);
        steps_ += lanes_.size();
    }

    Order& change(std::size_t which, Index lane, Index first, Index count,
                  std::span<const Index> tasks) {
        auto& [own, splice] = changes_[which];
        own = lane;
        splice.first = first;
        splice.count = count;
        splice.tasks.assign(tasks.begin(), tasks.end());
        return splice.tasks;
    }

    /// For one lane or for two.
    std::span<const Change> propose() {
        steps_ += tuning::steps_of_lane_move;
        const Index from = lane_of_[below(shop_.size())];
        const Index to = below(3) == 0 ? from : below(shop_.lanes());
        const RunningLane& own = lanes_[from];
        const RunningLane& target = lanes_[to];
        const Index one = below(own.size());
        const Index moved = own.tasks()[one];
        const ShopTask& task = shop_.tasks[moved];
        const double end = own.end_before(one + 1);
        const bool goes_back = task.timing.release() > 0 &&
                               end > task.timing.release() + 2 * task.timing.shortest() &&
                               below(tuning::one_in_back) == 0;
        const Index beside =
            target.ended_by(goes_back ? task.timing.release() + task.timing.shortest() : end);
        const Index reach = below(tuning::one_in_far) == 0 ? target.size() : tuning::near_lane_move;
        const Index low = beside > reach ? beside - reach : 0;
        const Index other =
            low + below(std::min(target.size() - (from == to ? 1 : 0), beside + reach) - low + 1);
        if (objective_.counts_resource() && ((from == to && one == other) || below(8) == 0))
            shares_.flip(moved);
        const auto block = [](const RunningLane& lane, Index first, Index count) {
            return std::span(lane.tasks()).subspan(first, count);
        };
        if (from == to) {
            const Index first = std::min(one, other);
            const Index count = std::max(one, other) - first + 1;
            Order& tasks = change(0, from, first, count, block(own, first, count));
            if (below(3) == 0) {
                std::swap(tasks.front(), tasks.back());
            } else {
                std::ranges::rotate(tasks, one < other ? tasks.begin() + 1 : tasks.end() - 1);
            }
            return std::span(changes_).first(1);
        }
        // A block of this lane changes places with one of the other, which may be empty; or all
        // that follows does.
        const bool tails = below(tuning::one_in_tails) == 0;
        const Index given =
            std::min(own.size() - one, tails           ? own.size()
                                       : below(4) == 0 ? 1 + below(tuning::longest_lane_block)
                                                       : 1);
        const Index taken =
            std::min(target.size() - other, tails           ? target.size()
                                            : below(4) == 0 ? below(tuning::longest_lane_block + 1)
                                                            : below(2));
        change(0, from, one, given, block(target, other, taken));
        change(1, to, other, taken, block(own, one, given));
        return changes_;
    }

    /// The total after the changes, if the value is then at most `most`.
    std::optional<double> total_within(std::span<const Change> changes, double most) {
        std::array<RunningLane::Trial, 2> trials;
        double others = total_;
        for (std::size_t k = 0; k < changes.size(); ++k) {
            const RunningLane& lane = lanes_[changes[k].lane];
            const auto trial = lane.try_out(changes[k].splice, steps_);
            if (!trial) return std::nullopt;
            trials[k] = *trial;
            others -= term(lane.time());
        }
        double total = 0;
        for (const bool exactly : {false, true}) {
            total = std::max(0.0, others);
            for (std::size_t k = 0; k < changes.size(); ++k) {
                const RunningLane& lane = lanes_[changes[k].lane];
                const double more = exactly ? lane.finish(trials[k], steps_) : trials[k].estimate;
                if (!std::isfinite(more)) return std::nullopt;
                total += term(lane.time() + more);
            }
            if (!(value_of(total) <= most)) return std::nullopt;
        }
        return total;
    }

    bool take_if_below(std::span<const Change> changes, double most) {
        const std::optional<double> total = total_within(changes, most);
        shares_.settle(total.has_value());
        if (!total) return false;
        for (const auto& [lane, splice] : changes) {
            lanes_[lane].apply(splice, steps_);
            for (const Index j : splice.tasks) lane_of_[j] = lane;
        }
        // Once most of a total has cancelled, the rest is mostly rounding, so it is summed afresh.
        const bool has_cancelled = *total < tol::cancelled * total_;
        total_ = *total;
        value_ = value_of(total_);
        if (has_cancelled) add_up();
        return true;
    }

    const Shop& shop_;
    AnnealingObjective objective_;
    RunningShares shares_;
    Cooling cooling_;
    std::vector<RunningLane> lanes_;
    /// By task.
    Order lane_of_;
    double smoothing_ = 0;
    double scale_ = 0;
    /// For the makespan, the terms are exponentials of the ends above this level.
    double level_ = 0;
    double total_ = 0;
    double value_ = 0;
    std::size_t steps_ = 0;
    std::array<Change, 2> changes_;
};

}  // namespace

Draft anneal_lanes(const Shop& shop, Draft start, AnnealingObjective objective, std::size_t steps,
                   std::uint64_t seed, Limits& limits) {
    return LaneAnnealer(shop, std::move(start), objective, seed).run(steps, limits);
}

Order anneal_to_deadlines(const Shop& shop, Order order, std::size_t steps, std::uint64_t seed,
                          Limits& limits) {
    Shop soft = shop;
    for (ShopTask& task : soft.tasks) {
        task.weight = std::isfinite(task.latest) ? 1 : 0;
        task.due = task.weight > 0 ? task.latest : 0;
        task.deadline = task.latest = HUGE_VAL;
    }
    soft.has_weights = true;
    return anneal(soft, {std::move(order), std::vector<double>(shop.size(), 1)}, {}, steps, seed,
                  limits)
        .order;
}

}  // namespace ingot::shop
