#include "methods/job_sets/anneal.hpp"

#include <utility>

#include "methods/job_sets/anneal_lanes.hpp"
#include "methods/job_sets/cooling.hpp"
#include "methods/job_sets/running_lane.hpp"

namespace ingot::job_sets {
namespace {

// A step is running one task. Drawing a move takes as long as this many.
constexpr Index steps_of_move = 16;
constexpr Index longest_block = 4;
constexpr Index near = 10;
constexpr Index far = 300;

class Annealer {
public:
    Annealer(const Shop& shop, Draft start, Aim aim, std::uint64_t seed)
        : shop_(shop),
          aim_(aim),
          shares_(std::move(start.shares)),
          lane_(shop, shares_, start.order),
          cooling_(seed),
          positions_(shop.size()) {
        note_positions(start.order, 0);
        for (Index j = 0; j < shop.size(); ++j) resource_ += shares_[j] * shop.tasks[j].limit;
    }

    Draft run(std::size_t steps, Limits& limits) {
        Draft best{lane_.tasks(), shares_};
        double least = value();
        const double mean =
            aim_.heat * (shop_.has_weights ? mean_weight(shop_) : 1) * lane_.end() / shop_.size();
        while (steps_ < steps && !limits.poll()) {
            const double heat = mean * Cooling::heat_at(steps_, steps);
            for (const std::size_t until = steps_ + Cooling::steps_per_heat; steps_ < until;) {
                propose();
                if (!keeps_precedence() || !take_if_below(cooling_.allowance(heat)) ||
                    value() >= least)
                    continue;
                least = value();
                best.order = lane_.tasks();
                best.shares = shares_;
            }
        }
        return best;
    }

private:
    [[nodiscard]] double value() const { return lane_.time() + aim_.cost_of(resource_); }
    Index below(Index count) { return cooling_.below(count); }

    void note_positions(std::span<const Index> tasks, Index first) {
        for (const Index j : tasks) positions_[j] = first++;
    }

    /// Moves a block or swaps two tasks.
    void propose() {
        const Index one = below(shop_.size());
        const Index reach = below(4) == 0 ? far : near;
        const Index low = one > reach ? one - reach : 0;
        const Index other = low + below(std::min(shop_.size() - 1, one + reach) - low + 1);
        auto& [first, count, tasks] = splice_;
        first = std::min(one, other);
        count = std::max(one, other) - first + 1;
        tasks.assign(lane_.tasks().begin() + first, lane_.tasks().begin() + first + count);
        steps_ += steps_of_move;
        moved_ = lane_.tasks()[one];
        const Index block = std::min(count - 1, below(2) == 0 ? 1 : 1 + below(longest_block));
        if (below(4) == 0) {
            std::swap(tasks.front(), tasks.back());
        } else {
            std::ranges::rotate(tasks, one < other ? tasks.begin() + block : tasks.end() - block);
        }
        share_ = aim_.counts_resource() && (count == 1 || below(8) == 0) ? flipped(shares_[moved_])
                                                                         : shares_[moved_];
    }

    bool keeps_precedence() {
        if (!shop_.has_precedence) return true;
        note_positions(splice_.tasks, splice_.first);
        const bool kept = std::ranges::all_of(splice_.tasks, [&](Index j) {
            return std::ranges::all_of(shop_.before[j],
                                       [&](Index i) { return positions_[i] < positions_[j]; });
        });
        note_positions(std::span(lane_.tasks()).subspan(splice_.first, splice_.count),
                       splice_.first);
        if (!kept) steps_ += splice_.count;
        return kept;
    }

    /// Takes the splice if it raises the value by less than `allowed`.
    bool take_if_below(double allowed) {
        const double share = std::exchange(shares_[moved_], share_);
        const double resource = resource_ + (share_ - share) * shop_.tasks[moved_].limit;
        allowed -= aim_.cost_of(resource) - aim_.cost_of(resource_);
        const auto trial = lane_.try_out(splice_, steps_);
        if (!trial || trial->estimate > allowed || !(lane_.finish(*trial, steps_) <= allowed)) {
            shares_[moved_] = share;
            return false;
        }
        lane_.apply(splice_, steps_);
        note_positions(splice_.tasks, splice_.first);
        resource_ = resource;
        return true;
    }

    const Shop& shop_;
    Aim aim_;
    std::vector<double> shares_;
    RunningLane lane_;
    double resource_ = 0;
    Cooling cooling_;
    std::size_t steps_ = 0;
    /// By task.
    Order positions_;

    Splice splice_;
    /// The one task whose share the splice may change, and that share.
    Index moved_ = 0;
    double share_ = 0;
};

}  // namespace

Draft anneal(const Shop& shop, Draft start, Aim aim, std::size_t steps, std::uint64_t seed,
             Limits& limits) {
    if (shop.machines > 1) return anneal_lanes(shop, std::move(start), aim, steps, seed, limits);
    return Annealer(shop, std::move(start), aim, seed).run(steps, limits);
}

}  // namespace ingot::job_sets
