#include "methods/sequencing/cases.hpp"

#include <algorithm>

namespace ingot::sequencing {
namespace {

TaskRange& range_of(Case& part, const Instance& instance, Index task) {
    const auto found = std::ranges::find(part.ranges, task, &TaskRange::task);
    if (found != part.ranges.end()) return *found;
    return part.ranges.emplace_back(TaskRange{task, 0, instance.tasks[task].limit});
}

/// Below the sum of its low ends a case has no plans, and any bound holds.
void close_below_low_ends(Case& part, const Window& window) {
    double given = 0;
    for (const TaskRange& range : part.ranges) given += range.low;
    given *= 1 - tol::window_margin;
    if (given <= window.from()) return;
    const double highest = window.upper().peak(0);
    Polyline wall{{window.from(), highest}, {given, highest}};
    append(wall, {given, 0}, Side::below);
    part.raise(wall, window);
}

}  // namespace

void Case::raise(PolylineView bound, const Window& window) {
    const auto within = [&](PolylineView line) { return clip(line, window.from(), window.to()); };
    lower = within(higher_of(within(lower), within(bound), Side::below));
}

std::optional<Opening> opening_of(const Case& part, PolylineView upper) {
    const Polyline own = clip(part.lower, upper.front().resource, upper.back().resource);
    // This has a vertex wherever the two cross.
    const Polyline lower = lower_of(own, upper, Side::below);
    const auto range = range_below(lower, upper);
    if (!range) return std::nullopt;
    return Opening{range->first, range->second, largest_gap(upper, lower)};
}

std::optional<std::pair<Case, Opening>> Cases::take_worst(const Window& window) {
    const Polyline upper = window.upper().outline(Side::above);
    std::shared_ptr<const Case> worst;
    Opening widest;
    std::vector<std::shared_ptr<const Case>> others;
    for (std::shared_ptr<const Case>& part : open_) {
        const std::optional<Opening> opening = opening_of(*part, upper);
        if (!opening) continue;
        if (!worst || opening->gap > widest.gap) {
            widest = *opening;
            std::swap(worst, part);
        }
        if (part) others.push_back(std::move(part));
    }
    open_ = std::move(others);
    if (!worst) return std::nullopt;
    return std::pair(*worst, widest);
}

void Cases::put(Case part) { open_.push_back(std::make_shared<const Case>(std::move(part))); }

void Cases::put_halves(const Instance& instance, Case part, Index task, double amount,
                       const Window& window) {
    const TaskRange whole = range_of(part, instance, task);
    const double border = std::min(whole.low + amount, whole.high);
    Case above = part;
    // Equal jobs can swap places, so the earlier of two never needs less.
    for (Index twin = task; twin < instance.size() && are_twins(instance, twin, task); ++twin) {
        TaskRange& range = range_of(part, instance, twin);
        range.high = std::min(range.high, border);
    }
    for (Index twin = task + 1; twin-- > 0 && are_twins(instance, twin, task);) {
        TaskRange& range = range_of(above, instance, twin);
        range.low = std::max(range.low, border);
    }
    close_below_low_ends(above, window);
    put(std::move(part));
    put(std::move(above));
}

void Cases::bound(Window& window) const {
    if (open_.empty()) return window.set_proved();
    Polyline lower = window.upper().outline(Side::below);
    for (const auto& part : open_) {
        lower = lower_of(lower, clip(part->lower, window.from(), window.to()), Side::below);
    }
    window.raise_lower(lower);
}

}  // namespace ingot::sequencing
