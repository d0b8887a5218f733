#include "methods/job_sets/anneal.hpp"

#include "methods/job_sets/anneal_lanes.hpp"
#include "methods/job_sets/cooling.hpp"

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
          order_(std::move(start.order)),
          shares_(std::move(start.shares)),
          cooling_(seed),
          positions_(order_.size()),
          ends_(order_.size()),
          costs_(order_.size()),
          penalties_(order_.size()),
          latest_(order_.size()) {
        for (Index k = 0; k < size(); ++k) positions_[order_[k]] = k;
        for (Index j = 0; j < size(); ++j) resource_ += shares_[j] * shop.tasks[j].limit;
        measure(0);
    }

    Draft run(std::size_t steps, Limits& limits) {
        Draft best{order_, shares_};
        double least = value();
        const double mean =
            aim_.heat * (shop_.has_weights ? mean_weight(shop_) : 1) * ends_.back() / size();
        while (steps_ < steps && !limits.poll()) {
            const double heat = mean * Cooling::heat_at(steps_, steps);
            for (const std::size_t until = steps_ + Cooling::steps_per_heat; steps_ < until;) {
                if (!propose()) continue;
                if (!take_if_below(cooling_.allowance(heat)) || value() >= least) continue;
                least = value();
                best.order = order_;
                best.shares = shares_;
            }
        }
        return best;
    }

private:
    [[nodiscard]] Index size() const { return shop_.size(); }
    [[nodiscard]] double time_of(double end, double cost) const {
        return shop_.has_weights ? cost : end;
    }
    [[nodiscard]] double time() const { return time_of(ends_.back(), costs_.back()); }
    [[nodiscard]] double value() const { return time() + aim_.cost_of(resource_); }
    Index below(Index count) { return cooling_.below(count); }

    [[nodiscard]] Kind kind_before(Index position) const {
        return position > 0 ? shop_.tasks[order_[position - 1]].kind : shop_.start_kind();
    }

    /// Runs the plan from a position on, and then finds for each position what a later end there
    /// costs the tasks after it, and how late it may be.
    void measure(Index first) {
        double clock = first > 0 ? ends_[first - 1] : 0;
        double cost = first > 0 ? costs_[first - 1] : 0;
        for (Index k = first; k < size(); ++k) {
            const ShopTask& task = shop_.tasks[order_[k]];
            clock = shop_.end_after(clock, kind_before(k), task, shares_[order_[k]]);
            ends_[k] = clock;
            costs_[k] = cost += task.cost_at(clock);
        }
        steps_ += 2 * size();
        double penalty = shop_.has_weights ? 0 : 1;
        double latest = HUGE_VAL;
        for (Index k = size(); k-- > 0;) {
            const ShopTask& task = shop_.tasks[order_[k]];
            penalties_[k] = penalty;
            if (ends_[k] > task.due) penalty += task.weight;
            latest_[k] = latest = std::min(latest, task.latest);
            const double changeover = shop_.changeovers.at(kind_before(k), task.kind);
            const double waited = (k > 0 ? ends_[k - 1] : 0) + changeover - task.release;
            penalty = waited < 0                                  ? 0
                      : task.hot + task.rate * waited < task.cold ? penalty * (1 + task.rate)
                                                                  : penalty;
            if (std::isfinite(latest))
                latest =
                    task.start_for(latest - (1 - shares_[order_[k]]) * task.saving) - changeover;
        }
    }

    /// Puts into `trial_` the tasks from `first_` on after a block is moved or two tasks are
    /// swapped, and then one that stays. False if that breaks a precedence.
    bool propose() {
        const Index one = below(size());
        const Index reach = below(4) == 0 ? far : near;
        const Index low = one > reach ? one - reach : 0;
        const Index other = low + below(std::min(size() - 1, one + reach) - low + 1);
        first_ = std::min(one, other);
        const Index count = std::max(one, other) - first_ + 1;
        trial_.assign(order_.begin() + first_,
                      order_.begin() + std::min(size(), first_ + count + 1));
        steps_ += steps_of_move + count;
        moved_ = order_[one];
        const auto end = trial_.begin() + count;
        const Index block = std::min(count - 1, below(2) == 0 ? 1 : 1 + below(longest_block));
        if (below(4) == 0) {
            std::swap(trial_.front(), *(end - 1));
        } else {
            std::rotate(trial_.begin(), one < other ? trial_.begin() + block : end - block, end);
        }
        share_ = aim_.price + aim_.surcharge > 0 && (count == 1 || below(8) == 0)
                     ? (shares_[moved_] > 0.5 ? 0 : 1)
                     : shares_[moved_];
        if (!shop_.has_precedence) return true;
        for (Index k = 0; k < trial_.size(); ++k) positions_[trial_[k]] = first_ + k;
        const bool kept = std::ranges::all_of(trial_, [&](Index j) {
            return std::ranges::all_of(shop_.before[j],
                                       [&](Index i) { return positions_[i] < positions_[j]; });
        });
        for (Index k = first_; k < first_ + trial_.size(); ++k) positions_[order_[k]] = k;
        return kept;
    }

    /// Takes the trial if it raises the value by less than `allowed`.
    bool take_if_below(double allowed) {
        const double more_resource = (share_ - shares_[moved_]) * shop_.tasks[moved_].limit;
        if (more_resource != 0)
            allowed -= aim_.cost_of(resource_ + more_resource) - aim_.cost_of(resource_);
        double clock = first_ > 0 ? ends_[first_ - 1] : 0;
        double cost = first_ > 0 ? costs_[first_ - 1] : 0;
        Kind kind = kind_before(first_);
        const auto run = [&](Index j) {
            const ShopTask& task = shop_.tasks[j];
            clock = shop_.end_after(clock, kind, task, j == moved_ ? share_ : shares_[j]);
            cost += task.cost_at(clock);
            kind = task.kind;
            return clock <= task.latest;
        };
        if (!std::ranges::all_of(trial_, run)) return false;
        // The penalty gives an estimate, which rules out most trials. The rest are run to the end.
        const Index last = first_ + static_cast<Index>(trial_.size()) - 1;
        if (clock > latest_[last] ||
            cost - costs_[last] + (clock - ends_[last]) * penalties_[last] > allowed)
            return false;
        steps_ += size() - last;
        if (!std::all_of(order_.begin() + last + 1, order_.end(), run) ||
            time_of(clock, cost) - time() > allowed)
            return false;
        std::ranges::copy(trial_, order_.begin() + first_);
        for (Index k = first_; k <= last; ++k) positions_[order_[k]] = k;
        shares_[moved_] = share_;
        resource_ += more_resource;
        measure(first_);
        return true;
    }

    const Shop& shop_;
    Aim aim_;
    Order order_;
    std::vector<double> shares_;
    double resource_ = 0;
    Cooling cooling_;
    std::size_t steps_ = 0;
    /// By task.
    Order positions_;
    /// By position.
    std::vector<double> ends_;
    /// Of all tasks up to there.
    std::vector<double> costs_;
    std::vector<double> penalties_;
    std::vector<double> latest_;

    Order trial_;
    Index first_ = 0;
    /// The one task whose share the trial may change, and that share.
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
