#include "methods/job_sets/anneal_lanes.hpp"

#include <array>

#include "methods/job_sets/cooling.hpp"
#include "model/lanes.hpp"

namespace ingot::job_sets {
namespace {

// A step is running one task. Drawing a move takes as long as this many.
constexpr Index steps_of_move = 20;
constexpr Index longest_block = 3;
// A task goes to about this many positions around its own time, or once in a while anywhere.
constexpr Index near = 3;
constexpr Index one_in_far = 8;
// One that has waited long goes back to its release this often.
constexpr Index one_in_back = 4;

/// One machine's tasks, with the end and the sum of the costs after each.
struct Lane {
    Order tasks;
    std::vector<double> ends;
    std::vector<double> costs;

    [[nodiscard]] Index size() const { return static_cast<Index>(tasks.size()); }
    [[nodiscard]] double end_before(Index position) const {
        return position > 0 ? ends[position - 1] : 0;
    }
    [[nodiscard]] double cost_before(Index position) const {
        return position > 0 ? costs[position - 1] : 0;
    }
    [[nodiscard]] double end() const { return end_before(size()); }
    [[nodiscard]] double cost() const { return cost_before(size()); }
};

/// What a lane would run from one position on.
struct Change {
    Index lane = 0;
    Index first = 0;
    Lane rest;
    double end = 0;
    double cost = 0;
};

class LaneAnnealer {
public:
    LaneAnnealer(const Shop& shop, Draft start, Aim aim, std::uint64_t seed)
        : shop_(shop),
          aim_(aim),
          shares_(std::move(start.shares)),
          cooling_(seed),
          lanes_(shop.machines),
          lane_of_(shop.size()) {
        const auto lanes = lanes_of(start.order, shop.size());
        for (Index k = 0; k < lanes.size(); ++k) {
            changes_[0] = {k, 0, {{lanes[k].begin(), lanes[k].end()}}};
            runs_in_time(changes_[0]);
            apply(changes_[0]);
        }
        for (Index j = 0; j < shop.size(); ++j) resource_ += shares_[j] * shop.tasks[j].limit;
        const double mean =
            std::ranges::max(lanes_, {}, &Lane::end).end() * shop.machines / shop.size();
        blur_ = aim.blur * mean;
        scale_ = aim.heat * mean * (shop.has_weights ? mean_weight(shop) : 1.0 / shop.machines);
        add_up();
    }

    Draft run(std::size_t steps, Limits& limits) {
        std::vector<Order> best(lanes_.size());
        std::vector<double> best_shares = shares_;
        std::ranges::transform(lanes_, best.begin(), &Lane::tasks);
        double least = value_;
        while (steps_ < steps && scale_ > 0 && !limits.poll()) {
            const double heat = scale_ * Cooling::heat_at(steps_, steps);
            for (const std::size_t until = steps_ + Cooling::steps_per_heat; steps_ < until;) {
                if (!take_if_below(propose(), cooling_.allowance(heat)) || value_ >= least)
                    continue;
                least = value_;
                std::ranges::transform(lanes_, best.begin(), &Lane::tasks);
                best_shares = shares_;
                steps_ += shop_.size() / 8;
            }
            add_up();
        }
        return {order_of_lanes(best, shop_.size()), std::move(best_shares)};
    }

private:
    Index below(Index count) { return cooling_.below(count); }

    /// What a lane adds to `total_`.
    [[nodiscard]] double term(double end, double cost) const {
        return shop_.has_weights ? cost : std::exp(std::min((end - level_) / blur_, 600.0));
    }
    [[nodiscard]] double value_of(double total, double resource) const {
        return (shop_.has_weights ? total : level_ + blur_ * std::log(total)) +
               aim_.cost_of(resource);
    }

    /// Afresh, so that no rounding builds up.
    void add_up() {
        level_ = std::ranges::max_element(lanes_, {}, &Lane::end)->end();
        total_ = 0;
        for (const Lane& lane : lanes_) total_ += term(lane.end(), lane.cost());
        value_ = value_of(total_, resource_);
        steps_ += lanes_.size();
    }

    Order& begin_change(std::size_t which, Index lane, Index first) {
        Change& change = changes_[which];
        change.lane = lane;
        change.first = first;
        change.rest.tasks.assign(lanes_[lane].tasks.begin() + first, lanes_[lane].tasks.end());
        return change.rest.tasks;
    }

    /// Fills `changes_`, and returns how many lanes they are for.
    std::size_t propose() {
        steps_ += steps_of_move;
        moved_ = below(shop_.size());
        const Index from = lane_of_[moved_];
        const Lane& own = lanes_[from];
        const auto one =
            static_cast<Index>(std::ranges::find(own.tasks, moved_) - own.tasks.begin());
        const Index to = below(3) == 0 ? from : below(shop_.machines);
        const Lane& target = lanes_[to];
        const ShopTask& task = shop_.tasks[moved_];
        const bool goes_back = task.release > 0 && own.ends[one] > task.release + 2 * task.hot &&
                               below(one_in_back) == 0;
        const auto beside = static_cast<Index>(
            std::ranges::lower_bound(target.ends,
                                     goes_back ? task.release + task.hot : own.ends[one]) -
            target.ends.begin());
        const Index reach = below(one_in_far) == 0 ? target.size() : near;
        const Index low = beside > reach ? beside - reach : 0;
        const Index other =
            low + below(std::min(target.size() - (from == to ? 1 : 0), beside + reach) - low + 1);
        const bool flips =
            aim_.price + aim_.surcharge > 0 && ((from == to && one == other) || below(8) == 0);
        share_ = flips ? (shares_[moved_] > 0.5 ? 0 : 1) : shares_[moved_];
        if (from == to) {
            Order& tasks = begin_change(0, from, std::min(one, other));
            const auto last = tasks.begin() + (std::max(one, other) - std::min(one, other));
            if (below(3) == 0) {
                std::iter_swap(tasks.begin(), last);
            } else {
                std::rotate(tasks.begin(), one < other ? tasks.begin() + 1 : last, last + 1);
            }
            return 1;
        }
        // A block of this lane changes places with one of the other, which may be empty; or all
        // that follows does.
        const bool tails = below(16) == 0;
        const Index given = std::min(own.size() - one, tails           ? own.size()
                                                       : below(4) == 0 ? 1 + below(longest_block)
                                                                       : 1);
        const Index taken =
            std::min(target.size() - other, tails           ? target.size()
                                            : below(4) == 0 ? below(longest_block + 1)
                                                            : below(2));
        const auto exchange = [](Order& tasks, Index out, std::span<const Index> in) {
            tasks.insert(tasks.erase(tasks.begin(), tasks.begin() + out), in.begin(), in.end());
        };
        exchange(begin_change(0, from, one), given, std::span(target.tasks).subspan(other, taken));
        exchange(begin_change(1, to, other), taken, std::span(own.tasks).subspan(one, given));
        return 2;
    }

    /// Fills in the ends and the costs. False if a task is late.
    bool runs_in_time(Change& change) {
        const Lane& lane = lanes_[change.lane];
        Lane& rest = change.rest;
        rest.ends.resize(rest.size());
        rest.costs.resize(rest.size());
        double clock = lane.end_before(change.first);
        double cost = lane.cost_before(change.first);
        Kind kind =
            change.first > 0 ? shop_.tasks[lane.tasks[change.first - 1]].kind : shop_.start_kind();
        bool in_time = true;
        for (Index k = 0; k < rest.size(); ++k) {
            const Index j = rest.tasks[k];
            const ShopTask& task = shop_.tasks[j];
            rest.ends[k] = clock =
                shop_.end_after(clock, kind, task, j == moved_ ? share_ : shares_[j]);
            rest.costs[k] = cost += task.cost_at(clock);
            in_time &= clock <= task.latest;
            kind = task.kind;
        }
        steps_ += rest.size();
        change.end = clock;
        change.cost = cost;
        return in_time;
    }

    void apply(const Change& change) {
        Lane& lane = lanes_[change.lane];
        const auto replace = [&](auto member) {
            (lane.*member).resize(change.first);
            (lane.*member)
                .insert((lane.*member).end(), (change.rest.*member).begin(),
                        (change.rest.*member).end());
        };
        replace(&Lane::tasks);
        replace(&Lane::ends);
        replace(&Lane::costs);
        for (const Index j : change.rest.tasks) lane_of_[j] = change.lane;
    }

    /// Takes the changes if they raise the value by less than `allowed`.
    bool take_if_below(std::size_t count, double allowed) {
        const std::span changes = std::span(changes_).first(count);
        double others = total_;
        double own = 0;
        for (Change& change : changes) {
            if (!runs_in_time(change)) return false;
            others -= term(lanes_[change.lane].end(), lanes_[change.lane].cost());
            own += term(change.end, change.cost);
        }
        const double total = std::max(0.0, others) + own;
        const double resource = resource_ + (share_ - shares_[moved_]) * shop_.tasks[moved_].limit;
        const double value = value_of(total, resource);
        if (!(value <= value_ + allowed)) return false;
        for (const Change& change : changes) apply(change);
        shares_[moved_] = share_;
        resource_ = resource;
        // What is left of a total that has fallen far is mostly rounding.
        const bool has_cancelled = total < tol::cancelled * total_;
        total_ = total;
        value_ = value;
        if (has_cancelled) add_up();
        return true;
    }

    const Shop& shop_;
    Aim aim_;
    std::vector<double> shares_;
    Cooling cooling_;
    std::vector<Lane> lanes_;
    /// By task.
    Order lane_of_;
    double resource_ = 0;
    double blur_ = 0;
    double scale_ = 0;
    /// For the makespan, the terms are exponentials of the ends above this level.
    double level_ = 0;
    double total_ = 0;
    double value_ = 0;
    std::size_t steps_ = 0;

    std::array<Change, 2> changes_;
    /// The one task whose share the changes may alter, and that share.
    Index moved_ = std::numeric_limits<Index>::max();
    double share_ = 0;
};

}  // namespace

Draft anneal_lanes(const Shop& shop, Draft start, Aim aim, std::size_t steps, std::uint64_t seed,
                   Limits& limits) {
    return LaneAnnealer(shop, std::move(start), aim, seed).run(steps, limits);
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

}  // namespace ingot::job_sets
