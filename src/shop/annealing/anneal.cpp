#include "shop/annealing/anneal.hpp"

#include <cassert>
#include <utility>

#include "shop/annealing/cooling.hpp"
#include "shop/annealing/running_lane.hpp"
#include "shop/annealing/running_shares.hpp"

namespace ingot::shop {
namespace {

class Annealer {
public:
    Annealer(const Shop& shop, Draft start, AnnealingObjective objective, std::uint64_t seed)
        : shop_(shop),
          objective_(objective),
          shares_(shop, std::move(start.shares)),
          lane_(shop, shares_.all(), {0, start.order}),
          cooling_(seed),
          positions_(shop.size()) {
        note_positions(start.order, 0);
    }

    Draft run(std::size_t steps, Limits& limits) {
        Draft best{lane_.tasks(), shares_.all()};
        double least = value();
        const double mean = objective_.heat * (shop_.has_weights ? mean_weight(shop_) : 1) *
                            lane_.end() / shop_.size();
        while (steps_ < steps && !limits.poll()) {
            const double heat = mean * Cooling::heat_at(steps_, steps);
            for (const std::size_t until = steps_ + tuning::steps_per_heat; steps_ < until;) {
                const double paid = objective_.cost_of(shares_.resource());
                propose();
                const double dearer = objective_.cost_of(shares_.resource()) - paid;
                const bool taken =
                    keeps_precedence() && take_if_below(cooling_.allowance(heat) - dearer);
                shares_.settle(taken);
                if (!taken || value() >= least) continue;
                least = value();
                best.order = lane_.tasks();
                best.shares = shares_.all();
            }
            assert(lane_.is_up_to_date());
        }
        assert(shop_.allows(best.order));
        return best;
    }

private:
    [[nodiscard]] double value() const {
        return lane_.time() + objective_.cost_of(shares_.resource());
    }
    Index below(Index count) { return cooling_.below(count); }

    void note_positions(std::span<const Index> tasks, Index first) {
        for (const Index j : tasks) positions_[j] = first++;
    }

    /// Moves a block or swaps two tasks.
    void propose() {
        const Index one = below(shop_.size());
        const Index reach = below(4) == 0 ? tuning::far_move : tuning::near_move;
        const Index low = one > reach ? one - reach : 0;
        const Index other = low + below(std::min(shop_.size() - 1, one + reach) - low + 1);
        auto& [first, count, tasks] = splice_;
        first = std::min(one, other);
        count = std::max(one, other) - first + 1;
        tasks.assign(lane_.tasks().begin() + first, lane_.tasks().begin() + first + count);
        steps_ += tuning::steps_of_move;
        const Index block =
            std::min(count - 1, below(2) == 0 ? 1 : 1 + below(tuning::longest_block));
        if (below(4) == 0) {
            std::swap(tasks.front(), tasks.back());
        } else {
            std::ranges::rotate(tasks, one < other ? tasks.begin() + block : tasks.end() - block);
        }
        if (objective_.counts_resource() && (count == 1 || below(8) == 0))
            shares_.flip(lane_.tasks()[one]);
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

    /// Takes the splice if it adds no more than `allowed` to the time.
    bool take_if_below(double allowed) {
        const auto trial = lane_.try_out(splice_, steps_);
        if (!trial || trial->estimate > allowed || !(lane_.finish(*trial, steps_) <= allowed))
            return false;
        lane_.apply(splice_, steps_);
        note_positions(splice_.tasks, splice_.first);
        return true;
    }

    const Shop& shop_;
    AnnealingObjective objective_;
    RunningShares shares_;
    RunningLane lane_;
    Cooling cooling_;
    std::size_t steps_ = 0;
    /// By task.
    Order positions_;
    Splice splice_;
};

}  // namespace

Draft anneal(const Shop& shop, Draft start, AnnealingObjective objective, std::size_t steps,
             std::uint64_t seed, Limits& limits) {
    if (shop.lanes() > 1)
        return anneal_lanes(shop, std::move(start), objective, steps, seed, limits);
    return Annealer(shop, std::move(start), objective, seed).run(steps, limits);
}

}  // namespace ingot::shop
