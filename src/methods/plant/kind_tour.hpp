#pragma once

#include <vector>

#include "shop/plant.hpp"

namespace ingot::shop::plant {

/// Each kind must be changed over to at least once, so the changeovers of a plan make a tour of the
/// kinds, which the machines share.
struct KindTour {
    /// No plan's changeovers use less.
    double least_resource = 0;
    /// For each kind, its place on a cheap tour.
    std::vector<Index> ranks;
};

KindTour tour_of_kinds(const Plant& plant);

/// For each kind, the least time + price * resource of a changeover to it from any other, on any
/// machine. At an infinite price that is the resource alone. It is 0 for a kind that no job has,
/// and counts no more than the machine's first changeover does.
std::vector<double> least_entries(const Plant& plant, double price);

}  // namespace ingot::shop::plant
