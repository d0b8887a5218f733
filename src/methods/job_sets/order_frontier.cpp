#include "methods/job_sets/order_frontier.hpp"

#include <deque>

#include "model/lanes.hpp"
#include "numeric/sum.hpp"

namespace ingot::job_sets {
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

}  // namespace

std::size_t OrderFrontier::affordable_segments(const Shop& shop) {
    constexpr std::size_t steps = 4'000'000;
    constexpr std::size_t fewest = 16;
    return std::max(fewest, steps / shop.size());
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
        parts.push_back(
            lanes_.emplace_back(shop, Order(lane.begin(), lane.end()), most_segments, stop)
                .frontier());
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

void OrderFrontier::run_lane(std::size_t most_segments, const std::function<bool()>& stop) {
    Stepper stepper;
    Kind kind = shop_.start_kind();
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
            segment.fast.time - choices_.back().to <= tol::same_time * segment.fast.time) {
            choices_.back().to = segment.slow.time;
            continue;
        }
        const Segment& source = ends[segment.tag];
        choices_.push_back({segment.fast.time, segment.slow.time,
                            share == Share::part_at_slow_end ? source.slow.time : source.fast.time,
                            share});
    }
    firsts_.push_back(choices_.size());
}

const OrderFrontier::Choice& OrderFrontier::choice_at(std::size_t position, double end) const {
    const auto choices =
        std::span(choices_).subspan(firsts_[position], firsts_[position + 1] - firsts_[position]);
    const auto next =
        std::ranges::upper_bound(choices, end * (1 + tol::same_vertex), {}, &Choice::from);
    return next == choices.begin() ? *next : *(next - 1);
}

std::array<std::vector<double>, 2> OrderFrontier::shares_at(const Segment& part) const {
    std::array<std::vector<double>, 2> shares;
    shares.fill(std::vector<double>(shop_.size()));
    if (lanes_.empty()) trace(part, shares);
    for (const OrderFrontier& lane : lanes_) {
        const Segment& own = segment_at(lane.frontier(), (part.fast.time + part.slow.time) / 2);
        const auto point_at = [&](double time) {
            return Point{own.resource_at(time), std::clamp(time, own.fast.time, own.slow.time)};
        };
        lane.trace({point_at(part.fast.time), point_at(part.slow.time)}, shares);
    }
    return shares;
}

void OrderFrontier::trace(const Segment& part, std::array<std::vector<double>, 2>& shares) const {
    std::array ends{part.slow.time, part.fast.time};
    const bool is_point = part.slow == part.fast;
    for (std::size_t position = order_.size(); position-- > 0;) {
        const Index j = order_[position];
        const ShopTask& task = shop_.tasks[j];
        const Kind kind =
            position > 0 ? shop_.tasks[order_[position - 1]].kind : shop_.start_kind();
        // At an end, two choices may tie. The middle says which of them the whole segment makes.
        const Choice& choice = choice_at(position, (ends[0] + ends[1]) / 2);
        for (std::size_t side = 0; side < (is_point ? 1 : 2); ++side) {
            const double end = std::clamp(ends[side], choice.from, choice.to);
            double& share = shares[side][j];
            double quickest = choice.anchor;
            if (choice.share == Share::none) {
                quickest = end - task.saving;
            } else if (choice.share == Share::all) {
                share = 1;
                quickest = end;
            } else if (const double lost = end - quickest;
                       task.saving - lost > tol::same_vertex * end) {
                share = lost > tol::same_vertex * end ? 1 - lost / task.saving : 1;
            }
            ends[side] = task.start_for(quickest) - shop_.changeovers.at(kind, task.kind);
        }
        if (!is_point) continue;
        ends[1] = ends[0];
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

}  // namespace ingot::job_sets
