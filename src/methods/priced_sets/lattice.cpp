#include "methods/priced_sets/lattice.hpp"

#include <unordered_map>

#include "methods/job_sets/next_tasks.hpp"

namespace ingot::priced_sets {
namespace {

constexpr double most_arcs = 2e7;

struct State {
    /// A bit for each task.
    std::uint64_t done = 0;
    Index breaks = 0;
    job_sets::Kind kind = 0;

    [[nodiscard]] bool has(Index task) const { return (done >> task & 1) != 0; }
    [[nodiscard]] std::uint64_t key() const {
        return done | std::uint64_t{breaks} << 26 | std::uint64_t{kind} << 32;
    }
};

/// How many of the first tasks the first machines must take. Naming the twins may move all but the
/// first of them.
Index tasks_that_lead(const Order& twins) {
    Index count = static_cast<Index>(twins.size());
    for (Index j = 0; j < twins.size(); ++j) {
        if (twins[j] != j) count = std::min(count, twins[j] + 1);
    }
    return count;
}

}  // namespace

double arcs_of_lattice(const job_sets::Shop& shop) {
    const double kinds =
        shop.has_changeovers ? std::min(shop.changeovers.kinds, shop.size() / 2 + 1) : 1;
    const double arcs = std::ldexp(shop.size() * kinds * (shop.machines - 1),
                                   static_cast<int>(std::min<Index>(shop.size(), 64)) - 1);
    return arcs <= most_arcs ? arcs : HUGE_VAL;
}

job_sets::StateGraph lattice_of(const job_sets::Shop& shop, Rules rules) {
    const Order twins = job_sets::find_twins(shop);
    const Index leading = tasks_that_lead(twins);
    const Index steps = shop.size() + shop.machines - 1;
    job_sets::StateGraph graph{.nodes = 1};
    std::vector<State> layer(1);
    for (Index step = 1; step <= steps; ++step) {
        std::vector<State> next;
        std::unordered_map<std::uint64_t, std::uint32_t> numbers;
        auto from = static_cast<std::uint32_t>(graph.nodes - layer.size());
        const auto add = [&](State state, Index task) {
            if (!shop.has_changeovers || step == steps) state.kind = 0;
            const auto [known, is_new] =
                numbers.try_emplace(state.key(), graph.nodes + next.size());
            if (is_new) next.push_back(state);
            graph.arcs.push_back({from, known->second, task});
        };
        for (const State& state : layer) {
            for (Index j = 0; j < shop.size(); ++j) {
                if (state.has(j) ||
                    (twins[j] != j && !state.has(twins[j]) && rules.fire(Rule::twins)))
                    continue;
                add({state.done | std::uint64_t{1} << j, state.breaks, shop.tasks[j].kind}, j);
            }
            const bool is_early = state.breaks < leading && !state.has(state.breaks);
            if (state.breaks + 1 < shop.machines && !(is_early && rules.fire(Rule::first_lanes)))
                add({state.done, state.breaks + 1, shop.start_kind()}, shop.size() + state.breaks);
            ++from;
        }
        graph.nodes += static_cast<std::uint32_t>(next.size());
        layer = std::move(next);
    }
    return graph;
}

}  // namespace ingot::priced_sets
