#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "curve/polyline.hpp"

namespace ingot {

/// A straight run of plans. `fast` takes no more time than `slow`, and no less resource. They may
/// be one point.
struct Segment {
    Point fast;
    Point slow;
    /// What the owner needs to find the plans again. Every part of a segment keeps both.
    std::uint32_t tag = 0;
    std::uint32_t note = 0;

    /// The least resource at a time that is not before `fast`.
    [[nodiscard]] double resource_at(double time) const {
        if (time >= slow.time) return slow.resource;
        if (time <= fast.time) return fast.resource;
        return slow.resource +
               (fast.resource - slow.resource) * ((slow.time - time) / (slow.time - fast.time));
    }

    /// What lies between two times, which must overlap it.
    [[nodiscard]] Segment part(double from, double to) const {
        Segment result = *this;
        if (from > fast.time) result.fast = {resource_at(from), from};
        if (to < slow.time) result.slow = {resource_at(to), to};
        return result;
    }
};

/// Plans of which none beats another, the fastest first. Where segments do not meet, the front has
/// a jump or a flat part. Times may be negative.
using Frontier = std::vector<Segment>;
using FrontierView = std::span<const Segment>;

/// For assertions: whether time rises and resource falls all along it, but for rounding.
bool is_frontier(FrontierView frontier);

/// For assertions: whether no plan is faster than a falling bound, by more than a millionth of its
/// time and `noise`, even if the bound is read at `shift` more resource.
bool respects_bound(FrontierView frontier, PolylineView bound, double shift, double noise);

/// Appends what is left of a segment, which is nowhere faster than the frontier's last point, once
/// that point has beaten what it can.
void push(Frontier& frontier, Segment segment);

/// Adds the same resource to every plan.
inline void add_resource(Frontier& frontier, double resource) {
    for (Segment& segment : frontier) {
        segment.fast.resource += resource;
        segment.slow.resource += resource;
    }
}

/// The last segment that begins by a time, or else the first.
const Segment& segment_at(FrontierView frontier, double time);

/// Fills `both` with the least resource at which two sets of plans, run side by side, have ended by
/// each time.
void side_by_side(FrontierView one, FrontierView other, Frontier& both);

/// The fastest plan within a budget, which must reach the frontier's cheapest, as a segment of one
/// point.
Segment plan_within(FrontierView frontier, double budget);

/// The lower convex hull of the plans, of which there must be one.
Polyline hull_of(FrontierView frontier);

/// The number of runs of segments that have one tag.
std::size_t runs_of_tags(FrontierView frontier);

/// Keeps scratch space between merges.
class FrontierMerger {
public:
    /// Whether any of `fresh` beats `old` by more than rounding. If so, `merged` has the best of
    /// both.
    bool merge(FrontierView old, FrontierView fresh);
    [[nodiscard]] const Frontier& merged() const { return merged_; }

    /// The same, in place.
    bool merge_into(Frontier& old, FrontierView fresh);

    /// What `merge` would return.
    bool improves(FrontierView old, FrontierView fresh) {
        find_better(old, fresh);
        return !better_.empty();
    }

private:
    void find_better(FrontierView old, FrontierView fresh);

    Frontier better_;
    Frontier merged_;
};

/// The time at each budget from 0 on, which is `never` where there is no plan. A jump becomes a
/// cliff in the last bit before it.
Polyline outline(FrontierView frontier, double never);

/// The least resource at which a falling bound leaves room for a plan, none of which takes longer
/// than `horizon`.
double first_possible(PolylineView bound, double horizon);

}  // namespace ingot
