#pragma once

#include <memory>
#include <optional>

#include "search/limits.hpp"
#include "shop/passes/state_graph.hpp"
#include "shop/plant.hpp"
#include "shop/sums/proof_terms.hpp"

namespace ingot::shop::plant {

/// Many routes of a plant, as the paths through a graph whose arcs are the tasks of a shop.
struct Lattice {
    std::shared_ptr<const Shop> shop;
    std::shared_ptr<const StateGraph> graph;
};

/// Under a sum: every route with a plan below the line, one machine after another. Empty if that
/// takes more arcs than `most_arcs`, or if the limits stop it.
std::optional<Lattice> lattice_below(const Plant& plant, PolylineView line, double noise,
                                     double most_arcs, Rules rules, Limits& limits);

}  // namespace ingot::shop::plant
