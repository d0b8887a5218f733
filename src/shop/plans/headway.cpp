#include "shop/plans/headway.hpp"

#include <algorithm>
#include <cmath>

namespace ingot::shop::plans {

Headway::Moved Headway::note(PolylineView line, PolylineView bound) {
    constexpr int samples = 128;
    // The line to beat for a deadline is one point, which moves to the left.
    const double low = line.size() > 1 ? line.front().resource : 0;
    const double high = resource_at(line, line.back().time);
    const double first = std::max(low, resource_at(line, horizon_));
    Moved moved{line_.empty(), bound_.empty()};
    double times = 0;
    double gaps = 0;
    double risen = 0;
    for (int k = 0; k <= samples + 1 && !line_.empty(); ++k) {
        const double budget = k > samples ? line.back().resource
                                          : std::lerp(line.size() > 1 ? first : low, high,
                                                      static_cast<double>(k) / samples);
        const double time = time_at(line, budget);
        const double least = std::min(time, time_at(bound, budget));
        moved.plans =
            moved.plans || gap_between(time_at(line_, budget), time, scale_) > enough_.plans;
        times += time;
        gaps += time - least;
        risen += least - std::min(least, time_at(bound_, budget));
    }
    moved.plans = moved.plans || first < resource_at(line_, horizon_) * (1 - enough_.plans);
    moved.bound = moved.bound || risen > enough_.bound * gaps;
    gap_ = times > 0 ? gaps / times : 1;
    if (moved.plans) line_.assign(line.begin(), line.end());
    if (moved.bound) bound_.assign(bound.begin(), bound.end());
    return moved;
}

}  // namespace ingot::shop::plans
