#pragma once

#include <algorithm>
#include <utility>
#include <vector>

namespace ingot {

/// The lower convex hull of points, as far as it falls. `point_of` gives an item's point.
template <class Item, class PointOf>
std::vector<Item> lower_hull(std::vector<Item> items, PointOf point_of) {
    std::ranges::stable_sort(items, {}, [&](const Item& item) {
        return std::pair(point_of(item).resource, point_of(item).time);
    });
    const auto slope = [&](const Item& a, const Item& b) {
        return (point_of(b).time - point_of(a).time) /
               (point_of(b).resource - point_of(a).resource);
    };
    std::vector<Item> hull;
    for (const Item& item : items) {
        if (!hull.empty() && point_of(item).time >= point_of(hull.back()).time) continue;
        while (hull.size() > 1 &&
               slope(hull[hull.size() - 2], hull.back()) >= slope(hull.back(), item)) {
            hull.pop_back();
        }
        hull.push_back(item);
    }
    return hull;
}

}  // namespace ingot
