#include "curve/frontier.hpp"

#include <algorithm>
#include <cmath>

#include "curve/hull.hpp"
#include "numeric/tolerances.hpp"

namespace ingot {
namespace {

constexpr double less = 1 - tol::step_error;
constexpr double more = 1 + tol::step_error;

double just_before(double time) { return time * (time > 0 ? less : more); }
double just_after(double time) { return time * (time > 0 ? more : less); }

/// The part of [from, to] on which `fresh` beats `old`; `to` is below `from` if there is none. An
/// end at which the two differ only by rounding is included, so that no sliver is left.
std::pair<double, double> winning_times(const Segment& fresh, const Segment& old, double from,
                                        double to) {
    const double first = fresh.resource_at(from);
    const double last = fresh.resource_at(to);
    if (first >= less * old.resource_at(just_after(from)) &&
        last >= less * old.resource_at(just_after(to))) {
        return {1, 0};
    }
    const bool loses_first = first > more * old.resource_at(just_before(from));
    const bool loses_last = last > more * old.resource_at(just_before(to));
    if (!loses_first && !loses_last) return {from, to};
    const double first_lead = old.resource_at(from) - first;
    const double last_lead = old.resource_at(to) - last;
    const double share = std::clamp(first_lead / (first_lead - last_lead), 0.0, 1.0);
    const double crossing = std::min(to, from + share * (to - from));
    return loses_first ? std::pair(crossing, to) : std::pair(from, crossing);
}

}  // namespace

bool is_frontier(FrontierView frontier) {
    if (frontier.empty()) return true;
    const double slack = tol::total_shift * std::abs(frontier.front().fast.resource);
    const auto follows = [&](Point point, Point last) {
        return point.time >= last.time - tol::total_shift * std::abs(last.time) &&
               point.resource <= last.resource + slack;
    };
    Point last = frontier.front().fast;
    for (const Segment& segment : frontier) {
        if (!follows(segment.fast, last) || !follows(segment.slow, segment.fast)) return false;
        last = segment.slow;
    }
    return true;
}

bool respects_bound(FrontierView frontier, PolylineView bound, double shift, double noise) {
    const auto respects = [&](Point plan) {
        return time_at(bound, plan.resource + shift) <= plan.time * (1 + 1e-6) + noise;
    };
    return std::ranges::all_of(frontier, [&](const Segment& segment) {
        return respects(segment.fast) && respects(segment.slow);
    });
}

void push(Frontier& frontier, Segment segment) {
    if (!frontier.empty()) {
        const Segment& last = frontier.back();
        const double least = last.slow.resource;
        if (segment.slow.resource >= least) return;
        if (segment.fast.resource > least) {
            segment.fast = {least, interpolate(segment.slow, segment.fast, least)};
        }
        if (last.fast.time >= segment.fast.time) frontier.pop_back();
    }
    frontier.push_back(segment);
}

const Segment& segment_at(FrontierView frontier, double time) {
    const auto begins = [](const Segment& segment) { return segment.fast.time; };
    return *(std::ranges::upper_bound(frontier.subspan(1), time, {}, begins) - 1);
}

void side_by_side(FrontierView one, FrontierView other, Frontier& both) {
    both.clear();
    if (one.empty() || other.empty()) return;
    // Leaves the segment that holds a time in front, and returns the next time at which something
    // changes.
    const auto advance = [](FrontierView& frontier, double time) {
        while (frontier.size() > 1 && frontier[1].fast.time <= time) frontier = frontier.subspan(1);
        if (frontier[0].slow.time > time)
            return frontier.size() > 1 ? std::min(frontier[0].slow.time, frontier[1].fast.time)
                                       : frontier[0].slow.time;
        return frontier.size() > 1 ? frontier[1].fast.time : HUGE_VAL;
    };
    for (double from = std::max(one[0].fast.time, other[0].fast.time); std::isfinite(from);) {
        const double to = std::min(advance(one, from), advance(other, from));
        const Point fast{one[0].resource_at(from) + other[0].resource_at(from), from};
        const Point slow{one[0].resource_at(to) + other[0].resource_at(to), to};
        push(both, {fast, slow.resource < fast.resource ? slow : fast});
        from = to;
    }
}

Polyline hull_of(FrontierView frontier) {
    Polyline points;
    for (const Segment& segment : frontier)
        points.insert(points.end(), {segment.fast, segment.slow});
    return lower_hull(std::move(points), std::identity{});
}

std::size_t runs_of_tags(FrontierView frontier) {
    std::size_t runs = 0;
    for (std::size_t k = 0; k < frontier.size(); ++k)
        runs += k == 0 || frontier[k].tag != frontier[k - 1].tag ? 1 : 0;
    return runs;
}

Segment plan_within(FrontierView frontier, double budget) {
    Segment plan = *std::ranges::find_if(
        frontier, [&](const Segment& segment) { return segment.slow.resource <= budget; });
    if (budget < plan.fast.resource)
        plan.fast = {budget, interpolate(plan.slow, plan.fast, budget)};
    plan.slow = plan.fast;
    return plan;
}

void FrontierMerger::find_better(FrontierView old, FrontierView fresh) {
    better_.clear();
    std::size_t next = 0;
    for (const Segment& segment : fresh) {
        double won_from = 1;
        double won_to = 0;
        for (double from = segment.fast.time;;) {
            while (next < old.size() && old[next].slow.time <= just_after(from)) ++next;
            // Up to `to`, the old frontier is one of its segments, or the flat part before that.
            const bool flat = next == old.size() || from < just_before(old[next].fast.time);
            const Point level{next > 0 ? old[next - 1].slow.resource : HUGE_VAL, 0};
            double to = segment.slow.time;
            if (next < old.size()) {
                to = std::min(to, flat ? just_before(old[next].fast.time) : old[next].slow.time);
            }
            const auto [low, high] =
                winning_times(segment, flat ? Segment{level, level} : old[next], from, to);
            if (low <= high) {
                if (won_from > won_to || won_to != low) {
                    if (won_from <= won_to) better_.push_back(segment.part(won_from, won_to));
                    won_from = low;
                }
                won_to = high;
            }
            if (to >= segment.slow.time) break;
            from = to;
        }
        if (won_from <= won_to) better_.push_back(segment.part(won_from, won_to));
    }
}

bool FrontierMerger::merge(FrontierView old, FrontierView fresh) {
    if (!improves(old, fresh)) return false;
    merged_.clear();
    std::size_t next = 0;
    double done = -HUGE_VAL;
    const auto take_old = [&](double until) {
        for (; next < old.size() && old[next].fast.time < until; ++next) {
            if (old[next].slow.time >= done) push(merged_, old[next].part(done, until));
            if (old[next].slow.time > until) break;
        }
    };
    for (const Segment& segment : better_) {
        take_old(segment.fast.time);
        push(merged_, segment);
        done = segment.slow.time;
    }
    take_old(HUGE_VAL);
    return true;
}

bool FrontierMerger::merge_into(Frontier& old, FrontierView fresh) {
    if (fresh.empty()) return false;
    // The segments that end before `fresh` begins stay as they are, and only the last is a rival.
    auto first = std::ranges::lower_bound(old, fresh.front().fast.time, {},
                                          [](const Segment& segment) { return segment.slow.time; });
    if (first != old.begin()) --first;
    if (!merge({first, old.end()}, fresh)) return false;
    old.erase(first, old.end());
    old.insert(old.end(), merged_.begin(), merged_.end());
    return true;
}

Polyline outline(FrontierView frontier, double never) {
    Polyline line{{0, never}};
    const auto add = [&](Point point) {
        if (point.resource > line.back().resource) {
            line.push_back(point);
        } else {
            line.back().time = point.time;
        }
    };
    for (auto segment = frontier.rbegin(); segment != frontier.rend(); ++segment) {
        const double before = std::nextafter(segment->slow.resource, 0.0);
        if (segment->slow.time < line.back().time && segment->slow.resource > 0) {
            const Point last = line.back();
            if (last.resource > before) line.pop_back();
            add({before, last.time});
        }
        add(segment->slow);
        add(segment->fast);
    }
    return line;
}

double first_possible(PolylineView bound, double horizon) {
    const auto next = std::ranges::lower_bound(bound, horizon, std::greater{}, &Point::time);
    if (next == bound.begin()) return 0;
    return std::max(std::nextafter((next - 1)->resource, HUGE_VAL),
                    resource_at(bound, horizon) * less);
}

}  // namespace ingot
