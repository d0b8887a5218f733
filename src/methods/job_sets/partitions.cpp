#include "methods/job_sets/partitions.hpp"

#include <bit>
#include <map>

#include "model/lanes.hpp"
#include "shop/steps/order_links.hpp"
#include "shop/steps/step.hpp"

namespace ingot::shop::job_sets {
namespace {

/// A bit for each task.
using Set = std::uint32_t;

constexpr Index most_tasks = 26;
constexpr std::size_t steps_between_polls = 1024;
// Trying a set that does not fit takes about this share of a step.
constexpr double share_of_step = 0.25;

Index first_of(Set set) { return static_cast<Index>(std::countr_zero(set)); }

/// The tasks' kinds, numbered from 0 among those that occur.
std::vector<Index> slots_of(const Shop& shop) {
    std::map<Kind, Index> numbers;
    std::vector<Index> slots;
    slots.reserve(shop.size());
    for (const ShopTask& task : shop.tasks)
        slots.push_back(numbers.try_emplace(shop.has_changeovers ? task.kind : 0, numbers.size())
                            .first->second);
    return slots;
}

/// For each task, those that need never run before it, since the ratio rule puts them later
/// whatever the amounts.
std::vector<Set> later_by_ratio(const Shop& shop) {
    std::vector<Set> later(shop.size());
    const auto is_plain = [](const ShopTask& task) {
        return task.timing.release() == 0 && std::isinf(task.deadline) &&
               !task.timing.can_go_cold();
    };
    if (shop.has_changeovers || !std::ranges::all_of(shop.tasks, is_plain)) return later;
    for (Index j = 0; j < shop.size(); ++j) {
        const double highest = shop.tasks[j].timing.ratio_with(0) * (1 + tol::wide_margin);
        for (Index i = 0; i < shop.size(); ++i) {
            const bool both_last =
                shop.tasks[i].timing.rate() == 0 && shop.tasks[j].timing.rate() == 0;
            if (both_last ? i > j : shop.tasks[i].timing.ratio_with(1) > highest)
                later[j] |= Set{1} << i;
        }
    }
    return later;
}

class Partitioner {
public:
    Partitioner(const Shop& shop, double horizon, Rules rules, Limits& limits)
        : shop_(shop),
          tasks_(shop.tasks),
          rules_(rules),
          limits_(limits),
          all_((Set{1} << shop.size()) - 1),
          slots_(slots_of(shop)),
          kinds_(std::ranges::max(slots_) + 1) {
        for (ShopTask& task : tasks_) {
            task.deadline = std::min(task.deadline, horizon);
            task.latest = std::min(task.latest, horizon);
        }
    }

    std::optional<Partitions> run() {
        const std::size_t tables = kinds_ + shop_.lanes();
        if (!limits_.has_room_for(tables * (std::size_t{all_} + 1) *
                                  sizeof(std::optional<Frontier>)))
            return std::nullopt;
        fill_one_machine();
        on_machines_.resize(shop_.lanes() + 1);
        for (Index machines = 2; machines < shop_.lanes(); ++machines)
            on_machines_[machines].resize(all_ / 2 + 1);
        Partitions result{share(shop_.lanes(), all_)};
        rules_.count_work(steps_);
        limits_.count_proof_steps(tuning::steps_of_visit * static_cast<double>(steps_));
        if (limits_.stopped()) return std::nullopt;
        result.orders = tag_by_orders(
            result.plans, [&](const Segment& segment) { return order_behind(segment); });
        return result;
    }

private:
    bool must_stop() {
        return ++steps_ % steps_between_polls == 0 ? limits_.poll() : limits_.stopped();
    }

    void fill_one_machine() {
        const std::vector<Set> later = later_by_ratio(shop_);
        std::vector<Frontier> states((std::size_t{all_} + 1) * kinds_);
        alone_.resize(std::size_t{all_} + 1);
        const Machine machine = shop_.machines.front();
        states.front() = {{{0, machine.free_from}, {0, machine.free_from}}};
        for (Set set = 0; set <= all_ && !must_stop(); ++set) {
            for (Index slot = 0; slot < kinds_; ++slot) {
                Frontier before = std::move(states[std::size_t{set} * kinds_ + slot]);
                if (before.empty()) continue;
                const Kind kind = set == 0 ? machine.last_kind : tasks_[before.front().note].kind;
                if (set != 0) links_.link(before);
                if (links_.is_full()) limits_.stop(StopReason::memory_limit);
                merger_.merge_into(alone_[set], before);
                for (Set left = all_ & ~set; left != 0; left &= left - 1) {
                    const Index j = first_of(left);
                    if ((set & later[j]) != 0 && rules_.fire(Rule::ratio_lanes)) continue;
                    ++steps_;
                    fresh_ = stepper_.step(before, shop_.changeovers.at(kind, tasks_[j].kind),
                                           tasks_[j]);
                    for (Segment& segment : fresh_) segment.note = j;
                    merger_.merge_into(states[std::size_t{set | Set{1} << j} * kinds_ + slots_[j]],
                                       fresh_);
                }
            }
        }
    }

    /// The front of a set on that many machines. The set must not hold task 0.
    const Frontier& plans_of(Index machines, Set set) {
        if (machines == 1 || set == 0) return alone_[set];
        std::optional<Frontier>& plans = on_machines_[machines][set / 2];
        if (!plans) plans = share(machines, set);
        return *plans;
    }

    /// Tagged by the set of the machine that has the first task.
    Frontier share(Index machines, Set set) {
        Frontier plans;
        Frontier both;
        const Set first = set & -set;
        const Set rest = set - first;
        for (Set part = rest; !must_stop(); part = (part - 1) & rest) {
            if (const Frontier& own = alone_[first | part]; !own.empty()) {
                side_by_side(own, plans_of(machines - 1, rest - part), both);
                for (Segment& segment : both) segment.tag = first | part;
                merger_.merge_into(plans, both);
            }
            if (part == 0) break;
        }
        return plans;
    }

    Order order_behind(const Segment& segment) {
        const double time = (segment.fast.time + segment.slow.time) / 2;
        std::vector<Order> lanes;
        Set left = all_;
        for (Set own = segment.tag; own != 0;) {
            lanes.push_back(links_.order_of(segment_at(alone_[own], time).tag));
            left -= own;
            const auto machines = static_cast<Index>(shop_.lanes() - lanes.size());
            own =
                machines <= 1 || left == 0 ? left : segment_at(plans_of(machines, left), time).tag;
        }
        return order_of_lanes(lanes, shop_.size());
    }

    const Shop& shop_;
    std::vector<ShopTask> tasks_;
    Rules rules_;
    Limits& limits_;
    Set all_;
    std::vector<Index> slots_;
    Index kinds_;
    /// By set, on one machine; tagged by links.
    std::vector<Frontier> alone_;
    /// By machines, and by half of a set without the first task.
    std::vector<std::vector<std::optional<Frontier>>> on_machines_;
    OrderLinks links_;
    Stepper stepper_;
    FrontierMerger merger_;
    Frontier fresh_;
    std::size_t steps_ = 0;
};

}  // namespace

double steps_of_partitions(const Shop& shop) {
    // The tables hold one frontier for each set, whichever machine runs it.
    if (shop.size() > most_tasks || !shop.has_interchangeable_machines()) return HUGE_VAL;
    const double tasks = shop.size();
    const double kinds = std::ranges::max(slots_of(shop)) + 1;
    return std::pow(2, tasks - 1) * tasks * kinds +
           share_of_step * std::pow(3, tasks - 1) * (shop.lanes() - 2);
}

std::optional<Partitions> best_partitions(const Shop& shop, double horizon, Rules rules,
                                          Limits& limits) {
    return Partitioner(shop, horizon, rules, limits).run();
}

}  // namespace ingot::shop::job_sets
