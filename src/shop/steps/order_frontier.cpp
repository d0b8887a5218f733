#include "shop/steps/order_frontier.hpp"

#include <cassert>
#include <deque>

#include "model/lanes.hpp"
#include "numeric/sum.hpp"

namespace ingot::shop {
namespace {

/// Joins neighbours into about `count` chords. They only guide the choice of plans.
void coarsen(Frontier& frontier, std::size_t count) {
    const double width = (frontier.front().fast.resource - frontier.back().slow.resource) /
                         static_cast<double>(count);
    std::size_t last = 0;
    for (std::size_t k = 1; k < frontier.size(); ++k) {
        if (frontier[last].fast.resource - frontier[k].slow.resource <= 1.5 * width) {
            frontier[last].slow = frontier[k].slow;
        } else {
            frontier[++last] = frontier[k];
        }
    }
    frontier.resize(last + 1);
}

/// The point of each lane's segment at which the lanes together make `whole`. The time says where,
/// but on a steep segment its last bits are worth much resource. Any that this leaves in excess is
/// taken back.
std::vector<Point> points_of_lanes(std::span<const Segment> lanes, Point whole) {
    std::vector<Point> points;
    Sum excess(-whole.resource);
    for (const Segment& lane : lanes) {
        points.push_back(
            {lane.resource_at(whole.time), std::clamp(whole.time, lane.fast.time, lane.slow.time)});
        excess += points.back().resource;
    }
    for (std::size_t k = 0; k < lanes.size() && excess.value() > tol::same_vertex * whole.resource;
         ++k) {
        const double least = lanes[k].resource_at(whole.time * (1 + tol::same_vertex));
        const double taken = std::min(excess.value(), points[k].resource - least);
        points[k].resource -= taken;
        excess += -taken;
    }
    return points;
}

}  // namespace

std::size_t OrderFrontier::affordable_segments(const Shop& shop) {
    return std::max(tuning::fewest_segments_of_order, tuning::steps_of_order / shop.size());
}

OrderFrontier::OrderFrontier(const Shop& shop, Order order, std::size_t most_segments,
                             const std::function<bool()>& stop)
    : shop_(shop), order_(std::move(order)), frontier_(1) {
    const auto lanes = lanes_of(order_, shop.size());
    if (lanes.size() == 1) {
        run_lane(most_segments, stop);
        return;
    }
    lanes_.reserve(lanes.size());
    std::deque<Frontier> parts;
    for (const auto lane : lanes) {
        parts.push_back(lanes_.emplace_back(shop, lane, most_segments, stop).frontier());
        exact_ = exact_ && lanes_.back().is_exact();
    }
    // In pairs, so that no segment is added up more than a few times.
    for (; parts.size() > 1; parts.erase(parts.begin(), parts.begin() + 2)) {
        side_by_side(parts[0], parts[1], frontier_);
        parts.push_back(frontier_);
    }
    if (frontier_.size() <= most_segments) return;
    exact_ = false;
    coarsen(frontier_, most_segments / 2);
    keep_real_plans(stop);
}

OrderFrontier::OrderFrontier(const Shop& shop, Lane lane, std::size_t most_segments,
                             const std::function<bool()>& stop)
    : shop_(shop),
      order_(lane.tasks.begin(), lane.tasks.end()),
      machine_(lane.machine),
      frontier_(1) {
    run_lane(most_segments, stop);
}

void OrderFrontier::run_lane(std::size_t most_segments, const std::function<bool()>& stop) {
    Stepper stepper;
    auto [free_from, kind] = shop_.machines[machine_];
    if (!order_.empty()) frontier_[0].fast.time = frontier_[0].slow.time = free_from;
    for (const Index j : order_) {
        const ShopTask& task = shop_.tasks[j];
        Frontier& ends = stepper.start(frontier_, shop_.changeovers.at(kind, task.kind), task);
        for (std::uint32_t k = 0; k < ends.size(); ++k) ends[k].tag = k;
        frontier_ = stepper.finish(task);
        if (frontier_.empty() || !(frontier_.back().slow.time <= tol::largest_time) ||
            (stop && stop())) {
            frontier_.clear();
            return;
        }
        record(frontier_, ends);
        if (frontier_.size() > most_segments) {
            coarsen(frontier_, most_segments / 2);
            exact_ = false;
        }
        kind = task.kind;
    }
    if (!exact_ && !shop_.has_weights) keep_real_plans(stop);
}

void OrderFrontier::record(FrontierView frontier, FrontierView ends) {
    for (const Segment& segment : frontier) {
        const auto share = static_cast<Share>(segment.note);
        const bool is_part = share != Share::none && share != Share::all;
        if (!is_part && choices_.size() > firsts_.back() && choices_.back().share == share &&
            segment.fast.time - choices_.back().slow.time <= tol::same_time * segment.fast.time) {
            choices_.back().slow = segment.slow;
            continue;
        }
        const Segment& source = ends[segment.tag];
        choices_.push_back({segment.fast, segment.slow,
                            share == Share::part_at_slow_end ? source.slow : source.fast, share});
    }
    firsts_.push_back(choices_.size());
}

const OrderFrontier::Choice& OrderFrontier::choice_at(std::size_t position,
                                                      const Trail& trail) const {
    const auto choices =
        std::span(choices_).subspan(firsts_[position], firsts_[position + 1] - firsts_[position]);
    const auto [resource, time] = trail.point;
    const auto begins = [](const Choice& choice) { return choice.fast.time; };
    const auto last_by = [&](double end) {
        return std::ranges::upper_bound(choices.subspan(1), end, {}, begins) - 1;
    };
    auto choice = last_by(time * (1 + tol::same_vertex));
    if (!exact_) return *choice;
    // Rounding may have put the time into a neighbouring choice. The resource then decides.
    while (choice + 1 < choices.end() && choice->slow.resource > resource + trail.doubt.resource &&
           choice[1].fast.time <= time + trail.doubt.time)
        ++choice;
    while (choice > choices.begin() && choice->fast.resource < resource - trail.doubt.resource &&
           choice->fast.time >= time - trail.doubt.time &&
           choice[-1].slow.resource <= resource + trail.doubt.resource)
        --choice;
    return *choice;
}

double OrderFrontier::step_back(const ShopTask& task, const Choice& choice, Trail& trail) const {
    auto& [point, doubt] = trail;
    const double end = std::clamp(point.time, choice.fast.time, choice.slow.time);
    const double resource = point.resource - task.cost_at(end);
    doubt.resource +=
        tol::step_error * point.resource + (end > task.due ? task.weight * doubt.time : 0);
    doubt.time += tol::step_error * end;

    double share = choice.share == Share::all ? 1 : 0;
    if (choice.share == Share::none || choice.share == Share::all) {
        point = {resource - share * task.limit, end - task.timing.delay(share)};
    } else {
        // Both the time and the resource tell the share. The one that rounding moves less is used.
        const bool by_resource =
            exact_ && doubt.resource * task.timing.delay(0) < doubt.time * task.limit;
        const double whole = by_resource ? task.limit : task.timing.delay(0);
        const double missing = by_resource ? task.limit - (resource - choice.anchor.resource)
                                           : end - choice.anchor.time;
        const double noise = tol::same_vertex * (by_resource ? point.resource : end);
        if (whole - missing > noise) share = missing > noise ? 1 - missing / whole : 1;
        point = choice.anchor;
        doubt = {tol::same_vertex * point.resource, tol::same_vertex * point.time};
    }
    assert(0 <= share && share <= 1);
    point.time = task.timing.start_for(point.time);
    if (point.time < task.timing.cold_from()) doubt.time /= 1 + task.timing.rate();
    return share;
}

std::array<std::vector<double>, 2> OrderFrontier::shares_at(const Segment& part) const {
    std::array<std::vector<double>, 2> shares;
    shares.fill(std::vector<double>(shop_.size()));
    if (lanes_.empty()) trace(part, shares);
    std::vector<Segment> own;
    own.reserve(lanes_.size());
    for (const OrderFrontier& lane : lanes_)
        own.push_back(segment_at(lane.frontier(), (part.fast.time + part.slow.time) / 2));
    const std::vector<Point> fast = points_of_lanes(own, part.fast);
    const std::vector<Point> slow = points_of_lanes(own, part.slow);
    for (std::size_t k = 0; k < lanes_.size(); ++k) lanes_[k].trace({fast[k], slow[k]}, shares);
    return shares;
}

void OrderFrontier::trace(const Segment& part, std::array<std::vector<double>, 2>& shares) const {
    const auto trail_of = [](Point point) {
        return Trail{point, {tol::same_vertex * point.resource, tol::same_vertex * point.time}};
    };
    std::array trails{trail_of(part.slow), trail_of(part.fast)};
    auto& [slow, fast] = trails;
    const bool is_point = part.slow == part.fast;
    for (std::size_t position = order_.size(); position-- > 0;) {
        const Index j = order_[position];
        const ShopTask& task = shop_.tasks[j];
        const Kind kind = position > 0 ? shop_.tasks[order_[position - 1]].kind
                                       : shop_.machines[machine_].last_kind;
        // At an end, two choices may tie. The middle says which of them the whole segment makes.
        const Point middle{(slow.point.resource + fast.point.resource) / 2,
                           (slow.point.time + fast.point.time) / 2};
        const Point doubt{std::max(slow.doubt.resource, fast.doubt.resource),
                          std::max(slow.doubt.time, fast.doubt.time)};
        const Choice& choice = choice_at(position, {middle, doubt});
        for (std::size_t side = 0; side < (is_point ? 1 : 2); ++side) {
            shares[side][j] = step_back(task, choice, trails[side]);
            trails[side].point.time -= shop_.changeovers.at(kind, task.kind);
        }
        if (!is_point) continue;
        fast = slow;
        shares[1][j] = shares[0][j];
    }
    // Tracing leaves the rounding of the last end in the first shares.
    if (part.slow.resource != 0) return;
    for (const Index j : order_) shares[0][j] = 0;
}

void OrderFrontier::keep_real_plans(const std::function<bool()>& stop) {
    Polyline points;
    for (const Segment& chord : frontier_) points.push_back(chord.fast);
    points.push_back(frontier_.back().slow);
    frontier_.clear();
    for (const Point& point : points) {
        if (stop && stop()) return frontier_.clear();
        const std::vector<double> shares = shares_at({point, point})[0];
        Sum resource;
        for (Index j = 0; j < shop_.size(); ++j) resource += shares[j] * shop_.tasks[j].limit;
        push(frontier_, {{resource.value(), point.time}, {resource.value(), point.time}});
    }
}

}  // namespace ingot::shop
