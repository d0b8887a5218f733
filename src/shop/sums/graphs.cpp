#include "shop/sums/graphs.hpp"

namespace ingot::shop {

StateGraph path_of(const Order& order) {
    StateGraph graph{.nodes = static_cast<std::uint32_t>(order.size() + 1)};
    for (std::uint32_t k = 0; k < order.size(); ++k) graph.arcs.push_back({k, k + 1, order[k]});
    return graph;
}

StateGraph paths_along(const StateGraph& graph, std::vector<bool> kept) {
    if (graph.arcs.empty()) return {};
    std::vector<bool> reached(graph.nodes);
    reached.front() = true;
    for (std::size_t k = 0; k < kept.size(); ++k) {
        kept[k] = kept[k] && reached[graph.arcs[k].from];
        if (kept[k]) reached[graph.arcs[k].to] = true;
    }
    std::vector<bool> leads_on(graph.nodes);
    leads_on.back() = true;
    for (std::size_t k = kept.size(); k-- > 0;) {
        kept[k] = kept[k] && leads_on[graph.arcs[k].to];
        if (kept[k]) leads_on[graph.arcs[k].from] = true;
    }
    StateGraph result;
    std::vector<std::uint32_t> numbers(graph.nodes);
    for (std::uint32_t node = 0; node < graph.nodes; ++node) {
        if (leads_on[node]) numbers[node] = result.nodes++;
    }
    for (std::size_t k = 0; k < kept.size(); ++k) {
        const StateGraph::Arc& arc = graph.arcs[k];
        if (kept[k]) result.arcs.push_back({numbers[arc.from], numbers[arc.to], arc.task});
    }
    return result;
}

StateGraph paths_with(const StateGraph& graph, Index first, Index second, const Shop& shop) {
    std::vector<bool> has_run(graph.nodes);
    std::vector<bool> kept;
    kept.reserve(graph.arcs.size());
    for (const StateGraph::Arc& arc : graph.arcs) {
        has_run[arc.to] = has_run[arc.from] || shop.job_of(arc.task) == first;
        kept.push_back(shop.job_of(arc.task) != second || has_run[arc.from]);
    }
    return paths_along(graph, std::move(kept));
}

}  // namespace ingot::shop
