#include "methods/job_sets/conflict.hpp"

#include "methods/job_sets/search.hpp"

namespace ingot::shop::job_sets {
namespace {

/// What is known of a shop: a plan, that there is none, or neither.
struct Verdict {
    bool impossible = false;
    /// Each task's end in a plan; empty if none was found.
    std::vector<double> ends;
};

class ConflictFinder {
public:
    ConflictFinder(const Shop& shop, Limits& limits)
        : shop_(fully_compressed(shop)), limits_(limits) {}

    Conflict find() {
        Order all = identity_order(shop_.size());
        std::erase_if(all, [&](Index j) { return std::isinf(shop_.tasks[j].deadline); });
        std::ranges::stable_sort(all, std::greater{},
                                 [&](Index j) { return shop_.tasks[j].deadline; });
        const Order tasks = shrink(all);
        std::vector<Conflict> options;
        for (std::size_t k = 0; k < std::min(tuning::most_tasks_to_move, tasks.size()); ++k) {
            Conflict& option = options.emplace_back(Conflict{tasks});
            std::swap(option.tasks.front(), option.tasks[k]);
            const auto alone = earliest_end(tasks, tasks[k]);
            if (alone && alone->low > shop_.tasks[tasks[k]].deadline) option.needed = alone->low;
            const auto whole = tasks.size() == all.size() ? alone : earliest_end(all, tasks[k]);
            if (whole) option.enough = whole->high;
        }
        // A deadline whose move settles everything is of more use than one that moves less.
        const auto delay = [&](const Conflict& option) {
            const double deadline = shop_.tasks[option.tasks.front()].deadline;
            return std::pair(option.enough.value_or(HUGE_VAL) - deadline,
                             option.needed.value_or(HUGE_VAL) - deadline);
        };
        return options.empty() ? Conflict{} : std::ranges::min(options, {}, delay);
    }

private:
    /// Drops runs of deadlines, ever shorter, while the rest still cannot be kept.
    Order shrink(Order tasks) {
        for (std::size_t run = std::max<std::size_t>(1, tasks.size() / 2); run > 0;
             run = run == 1 ? 0 : (run + 1) / 2) {
            for (std::size_t first = 0; first < tasks.size() && !limits_.poll();) {
                Order rest = tasks;
                rest.erase(rest.begin() + first, rest.begin() + std::min(first + run, rest.size()));
                if (!rest.empty() && decide(with_deadlines_of(rest)).impossible) {
                    tasks = std::move(rest);
                } else {
                    first += run;
                }
            }
        }
        return tasks;
    }

    /// How early a task can end while the others of `tasks` keep their deadlines: not before `low`,
    /// and in some plan at `high`. Empty if no such plan is found.
    std::optional<Range> earliest_end(const Order& tasks, Index moved) {
        Shop shop = with_deadlines_of(tasks);
        const auto decide_with = [&](double deadline) {
            shop.tasks[moved].deadline = shop.tasks[moved].latest = deadline;
            shop.complete();
            return decide(shop);
        };
        Verdict verdict = decide_with(HUGE_VAL);
        if (verdict.ends.empty()) return std::nullopt;
        Range range{shop_.tasks[moved].deadline, verdict.ends[moved]};
        for (int k = 0; k < 2 * tuning::most_halvings_of_deadline && range.high > 0; ++k) {
            // Every other question is whether the last plan is already the best.
            const bool confirms = k % 2 == 1 || range.high - range.low <= optimal_gap * range.high;
            const double deadline =
                confirms ? range.high * (1 - optimal_gap) : (range.low + range.high) / 2;
            verdict = decide_with(deadline);
            if (!verdict.ends.empty()) {
                range.high = verdict.ends[moved];
            } else if (!verdict.impossible) {
                break;
            } else if (confirms) {
                return Range{range.high, range.high};
            } else {
                range.low = deadline;
            }
        }
        return range.high > 0 ? range : Range{};
    }

    [[nodiscard]] Shop with_deadlines_of(const Order& tasks) const {
        Shop shop = shop_;
        for (ShopTask& task : shop.tasks) task.deadline = task.latest = HUGE_VAL;
        for (const Index j : tasks) shop.tasks[j] = shop_.tasks[j];
        shop.complete();
        return shop;
    }

    /// The tasks that have a deadline, or must run before one that has.
    static Order urgent_tasks(const Shop& shop) {
        std::vector<bool> urgent(shop.size());
        Order order = topological_order(shop);
        for (auto j = order.rbegin(); j != order.rend(); ++j) {
            urgent[*j] = std::isfinite(shop.tasks[*j].deadline) ||
                         std::ranges::any_of(shop.after[*j], [&](Index k) { return urgent[k]; });
        }
        std::erase_if(order, [&](Index j) { return !urgent[j]; });
        return order;
    }

    Verdict decide(const Shop& shop) {
        const Order sources = urgent_tasks(shop);
        const Shop part = part_of(shop, sources);
        Order order;
        if (part.size() > 0) {
            const Found found = search_any(part);
            if (found.plans.empty()) return {.impossible = found.is_impossible(part)};
            for (const Index j : found.orders[found.plans.front().tag]->order())
                order.push_back(j < part.size() ? sources[j] : shop.size());
        }
        std::vector<bool> placed(shop.size());
        for (const Index j : order) {
            if (j < shop.size()) placed[j] = true;
        }
        for (const Index j : topological_order(shop)) {
            if (!placed[j]) order.push_back(j);
        }
        if (Verdict verdict = run(shop, order); !verdict.ends.empty()) return verdict;
        // The other tasks may shorten changeovers by running in between.
        const Found found = search_any(shop);
        if (found.plans.empty()) return {.impossible = found.is_impossible(shop)};
        return run(shop, found.orders[found.plans.front().tag]->order());
    }

    Found search_any(const Shop& shop) {
        const std::size_t width = 2 * tuning::steps_per_question / shop.size() / shop.size();
        return search(shop, {.any_plan = true}, {.most_width = width}, limits_);
    }

    static Verdict run(const Shop& shop, const Order& order) {
        Verdict verdict{.ends = std::vector<double>(shop.size())};
        const std::vector<double> ends = shop.ends_of(order, 1);
        for (Index k = 0; k < order.size(); ++k) {
            if (order[k] >= shop.size()) continue;
            if (ends[k] > shop.tasks[order[k]].latest) return {};
            verdict.ends[order[k]] = ends[k];
        }
        return verdict;
    }

    Shop shop_;
    Limits& limits_;
};

}  // namespace

Conflict find_conflict(const Shop& shop, Limits& limits) {
    return ConflictFinder(shop, limits).find();
}

Conflict conflict_in_kept_order(const Shop& shop) {
    const std::vector<double> ends = shop.ends_of(identity_order(shop.size()), 1);
    Conflict conflict;
    for (Index j = 0; j < shop.size(); ++j) {
        if (ends[j] <= shop.tasks[j].latest) continue;
        if (!conflict.tasks.empty()) return {conflict.tasks, conflict.needed, std::nullopt};
        conflict = {{j}, ends[j], ends[j]};
    }
    return conflict;
}

}  // namespace ingot::shop::job_sets
