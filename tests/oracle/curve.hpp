#pragma once

#include <algorithm>
#include <vector>

namespace ingot::oracle {

using Real = long double;

struct Vertex {
    Real resource = 0;
    Real time = 0;
};

/// A polyline in the user's units, flat beyond both of its ends.
using Curve = std::vector<Vertex>;

inline Real time_at(const Curve& curve, Real budget) {
    const auto right = std::ranges::upper_bound(curve, budget, {}, &Vertex::resource);
    if (right == curve.begin()) return curve.front().time;
    if (right == curve.end()) return curve.back().time;
    const Vertex& left = *(right - 1);
    const Real share = (right->resource - budget) / (right->resource - left.resource);
    return right->time + share * (left.time - right->time);
}

}  // namespace ingot::oracle
