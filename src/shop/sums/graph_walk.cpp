#include "shop/sums/graph_walk.hpp"

namespace ingot::shop {
namespace {

constexpr std::size_t steps_between_polls = 256;

void clear(std::vector<Frontier>& frontiers, std::size_t count) {
    if (frontiers.size() < count) frontiers.resize(count);
    for (Frontier& frontier : std::span(frontiers).first(count)) frontier.clear();
}

}  // namespace

bool GraphWalker::must_stop() { return ++steps_ % steps_between_polls == 0 && limits_.poll(); }

std::optional<GraphWalker::Best> GraphWalker::forward(const Shop& shop, const Holds& holds,
                                                      const StateGraph& graph) {
    if (graph.arcs.empty()) return Best{};
    clear(before_, graph.nodes);
    const Point start{0, shop.machines.front().free_from};
    before_.front() = {{start, start}};
    kinds_.assign(graph.nodes, shop.machines.front().last_kind);
    positions_.assign(graph.nodes, 0);
    links_.clear();
    std::uint32_t linked = 0;
    for (const auto& [from, to, j] : graph.arcs) {
        if (must_stop()) return std::nullopt;
        if (from != linked) links_.link(before_[linked = from]);
        const bool is_separator = j >= shop.size();
        kinds_[to] =
            is_separator ? shop.machines[j - shop.size() + 1].last_kind : shop.tasks[j].kind;
        positions_[to] = positions_[from] + 1;
        if (before_[from].empty()) continue;
        if (is_separator) {
            const Point cheapest{before_[from].back().slow.resource,
                                 shop.machines[j - shop.size() + 1].free_from};
            fresh_.assign(1, {cheapest, cheapest, before_[from].back().tag});
        } else {
            const double changeover = shop.changeovers.at(kinds_[from], shop.tasks[j].kind);
            fresh_ = stepper_.step(before_[from], changeover,
                                   holds.at(positions_[from], shop.tasks[j], changeover));
            if (!shop.ways.empty()) add_resource(fresh_, shop.ways[j].resource);
        }
        for (Segment& segment : fresh_) segment.note = j;
        if (before_[to].empty()) {
            before_[to] = fresh_;
        } else {
            merger_.merge_into(before_[to], fresh_);
        }
    }
    Frontier& whole = before_[graph.nodes - 1];
    if (whole.empty()) return Best{};
    links_.link(whole);
    return Best{whole.back().slow.resource, links_.order_of(whole.back().tag)};
}

std::optional<StateGraph> GraphWalker::backward(const Shop& shop, const Holds& holds,
                                                const StateGraph& graph, double most) {
    clear(later_, graph.nodes);
    const Point last_moment{0, -shop.horizon};
    later_[graph.nodes - 1].push_back({last_moment, last_moment});
    std::vector<bool> kept(graph.arcs.size(), rules_.off == Rule::dear_arcs);
    for (std::size_t k = kept.size(); k-- > 0;) {
        if (must_stop()) return std::nullopt;
        const auto& [from, to, j] = graph.arcs[k];
        if (before_[from].empty() || later_[to].empty()) continue;
        if (j >= shop.size()) {
            const Point whenever{later_[to].back().slow.resource, -shop.horizon};
            fresh_.assign(1, {whenever, whenever});
        } else {
            const double changeover = shop.changeovers.at(kinds_[from], shop.tasks[j].kind);
            fresh_ = back_stepper_.step(later_[to], changeover,
                                        holds.at(positions_[from], shop.tasks[j], changeover),
                                        before_[from].front().fast.time, most);
            if (!shop.ways.empty()) add_resource(fresh_, shop.ways[j].resource);
        }
        if (least_sum(before_[from], fresh_) > most && rules_.fire(Rule::dear_arcs)) continue;
        kept[k] = true;
        merger_.merge_into(later_[from], fresh_);
    }
    return paths_along(graph, std::move(kept));
}

}  // namespace ingot::shop
