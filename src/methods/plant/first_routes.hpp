#pragma once

#include <functional>
#include <vector>

#include "methods/plant/kind_tour.hpp"
#include "methods/plant/route.hpp"

namespace ingot::shop::plant {

/// A few rising prices of resource, in time for each unit, that are spread over those at which the
/// jobs' resource pays. There is at least one.
std::vector<double> typical_prices(const Plant& plant, std::size_t count);

/// Plans from dispatching rules, which are primal heuristics, with the price that each was made
/// for. They keep every precedence and a kept order, but may miss a deadline or fit no span. It
/// stops once `take` returns false.
void first_routes(const Plant& plant, const KindTour& tour,
                  const std::function<bool(Route, double price)>& take);

/// The jobs in the problem's order, each in its cheapest mode on the machine where it ends first.
Route given_route(const Plant& plant);

}  // namespace ingot::shop::plant
