#include "shop/annealing/running_lane.hpp"

#include <cassert>
#include <utility>

namespace ingot::shop {
namespace {

/// Makes room for `more` entries where `count` stand, and keeps the others.
template <class Entry>
void resize_at(std::vector<Entry>& entries, Index first, Index count, std::size_t more) {
    const auto at = entries.begin() + first;
    if (more > count) entries.insert(at, more - count, Entry{});
    if (more < count) entries.erase(at, at + static_cast<std::ptrdiff_t>(count - more));
}

}  // namespace

RunningLane::RunningLane(const Shop& shop, std::span<const double> shares, Lane lane)
    : shop_(&shop), shares_(shares), machine_(lane.machine) {
    std::size_t steps = 0;
    apply({.tasks = {lane.tasks.begin(), lane.tasks.end()}}, steps);
}

Index RunningLane::ended_by(double time) const {
    return static_cast<Index>(std::ranges::lower_bound(runs_, time, {}, &Run::end) - runs_.begin());
}

inline bool RunningLane::run(Index task, Trial& trial) const {
    const ShopTask& own = shop_->tasks[task];
    trial.clock = shop_->run({trial.clock, std::exchange(trial.kind, own.kind)}, own, shares_[task])
                      .free_from;
    trial.more_cost += own.cost_at(trial.clock);
    return trial.clock <= own.latest;
}

bool RunningLane::is_up_to_date() const {
    const RunningLane fresh(*shop_, shares_, {machine_, tasks_});
    return std::ranges::equal(runs_, fresh.runs_, [](const Run& kept, const Run& own) {
        return !std::isfinite(own.cost) || (kept.end == own.end && kept.cost == own.cost);
    });
}

std::optional<RunningLane::Trial> RunningLane::try_out(const Splice& splice,
                                                       std::size_t& steps) const {
    steps += splice.tasks.size() + 1;
    Trial trial{splice.first + splice.count, end_before(splice.first), kind_before(splice.first)};
    for (const Index task : splice.tasks) {
        if (!run(task, trial)) return std::nullopt;
    }
    // The changeover of the next task may differ too.
    const bool has_rest = trial.next < size();
    if (has_rest && (!run(tasks_[trial.next], trial) || trial.clock > runs_[trial.next++].latest))
        return std::nullopt;
    for (Index k = splice.first; k < trial.next; ++k) trial.more_cost -= runs_[k].cost;
    const double penalty = has_rest ? runs_[trial.next - 1].penalty : shop_->has_weights ? 0 : 1;
    trial.estimate = trial.more_cost + penalty * (trial.clock - end_before(trial.next));
    return trial;
}

double RunningLane::finish(Trial trial, std::size_t& steps) const {
    for (; trial.next < size() && trial.clock != end_before(trial.next); ++trial.next, ++steps) {
        if (!run(tasks_[trial.next], trial)) return HUGE_VAL;
        trial.more_cost -= runs_[trial.next].cost;
    }
    return shop_->has_weights ? trial.more_cost : trial.clock - end_before(trial.next);
}

inline std::pair<double, double> RunningLane::looking_back(Index position) const {
    const ShopTask& task = shop_->tasks[tasks_[position]];
    const Run& own = runs_[position];
    const double changeover = shop_->changeovers.at(kind_before(position), task.kind);
    const double growth = task.timing.slope(end_before(position) + changeover);
    return {growth * (own.penalty + (own.end > task.due ? task.weight : 0)),
            std::isfinite(own.latest)
                ? task.timing.start_for(own.latest, shares_[tasks_[position]]) - changeover
                : HUGE_VAL};
}

void RunningLane::apply(const Splice& splice, std::size_t& steps) {
    const auto& [first, count, tasks] = splice;
    assert(first + count <= size());
    for (Run& old : std::span(runs_).subspan(first, count)) cost_ -= std::exchange(old.cost, 0);
    resize_at(tasks_, first, count, tasks.size());
    resize_at(runs_, first, count, tasks.size());
    std::ranges::copy(tasks, tasks_.begin() + first);

    // Forward until an old task ends as it did, and back until nothing changes either.
    Trial trial{first, end_before(first), kind_before(first)};
    for (bool differs = true; differs && trial.next < size(); ++trial.next) {
        Run& own = runs_[trial.next];
        trial.more_cost = 0;
        run(tasks_[trial.next], trial);
        cost_ += trial.more_cost - std::exchange(own.cost, trial.more_cost);
        differs =
            std::exchange(own.end, trial.clock) != trial.clock || trial.next < first + tasks.size();
    }
    Index k = trial.next;
    for (; k > 0; --k) {
        auto [penalty, latest] =
            k < size() ? looking_back(k) : std::pair(shop_->has_weights ? 0.0 : 1.0, HUGE_VAL);
        latest = std::min(latest, shop_->tasks[tasks_[k - 1]].latest);
        Run& own = runs_[k - 1];
        if (k <= first && penalty == own.penalty && latest == own.latest) break;
        own.penalty = penalty;
        own.latest = latest;
    }
    steps += 2 * trial.next - first - k;
}

}  // namespace ingot::shop
