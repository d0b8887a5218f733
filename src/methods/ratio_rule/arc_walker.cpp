#include "methods/ratio_rule/arc_walker.hpp"

#include <algorithm>
#include <limits>

#include "curve/thin.hpp"

namespace ingot::ratio_rule {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

constexpr std::uint64_t work_between_polls = 20'000;

}  // namespace

std::uint64_t ArcWalker::merge(const Corners& corners, const Pass& pass, Window& window) {
    price_ = pass.price;
    slack_ = pass.slack;
    error_ = pass.error;
    peak_ = window.upper().peak(price_) * (1 + error_);
    by_price_.clear();
    for (const auto& [time, resource] : corners.list) {
        by_price_.emplace_back(time + price_ * resource.value(), by_price_.size());
    }
    std::ranges::sort(by_price_);
    table_.build(corners, price_, peak_ - by_price_.front().first);
    similar_ = window.incumbent_at(window.middle());
    base_incumbent_.reset();
    selected_.reset();
    work_ = 3 * model_.root.size() + corners.rows.size() / 2;

    next_poll_ = 0;
    for (const auto& [value, corner] : by_price_) {
        if ((value >= peak_ && model_.rules.fire(Rule::arc_filter)) || must_stop()) break;
        leave(corners, corner, true, window);
        leave(corners, corner, false, window);
    }
    return work_;
}

bool ArcWalker::must_stop() {
    if (work_ < next_poll_) return limits_.stopped();
    next_poll_ = work_ + work_between_polls;
    return limits_.poll();
}

void ArcWalker::select(const Corners& corners, std::size_t index) {
    if (selected_ != index) table_.select(corners, index);
    selected_ = index;
}

void ArcWalker::leave(const Corners& corners, std::size_t index, bool compress, Window& window) {
    const Corners::Corner& corner = corners.list[index];
    const Point point{corner.resource.value(), corner.time};
    Opening opening = find_opening(point, compress, window);
    // Every arc from here may fall, and be walked from its other end to a last bit short of here.
    if (compress && !model_.confinement.partial &&
        opening.distance <= tol::arc_overlap * point.resource) {
        select(corners, index);
        line_ = {point, {point.resource * (1 + tol::arc_overlap), point.time}};
        window.offer(line_, slack_, [&] { return incumbent(corner); });
    }
    for (std::size_t k = 0; const Arc* next = table_.arc(compress, k); ++k) {
        const Arc& arc = *next;
        if (arc.climb >= opening.climb && model_.rules.fire(Rule::arc_filter)) break;
        if (arc.reach * (1 + tol::wide_margin) < opening.distance &&
            model_.rules.fire(Rule::arc_filter)) {
            continue;
        }
        if (must_stop()) break;
        select(corners, index);
        const double none_left = compress ? 0 : model_.root.variables[arc.kind].range;
        if (table_.counts()[arc.kind] == none_left) continue;

        const double climb = walk(corner, arc, compress, window);
        if (line_.size() < 2) continue;
        if (climb >= opening.climb && model_.rules.fire(Rule::arc_filter)) continue;
        if (!compress) std::ranges::reverse(line_);
        const Point end = line_.back();
        append(line_, {end.resource * (1 + tol::arc_overlap), end.time}, Side::above);
        if (slack_ > 0) line_ = thin(line_, {slack_, 0}, Side::above);
        work_ += 2 * line_.size();
        if (window.offer(line_, slack_, [&] { return incumbent(corner, arc.kind, compress); })) {
            peak_ = window.upper().peak(price_) * (1 + error_);
            work_ += window.upper().pieces().size() / 4;
            opening = find_opening(point, compress, window);
        }
    }
}

ArcWalker::Opening ArcWalker::find_opening(Point corner, bool compress, const Window& window) {
    Opening opening{0, infinity};
    if (compress ? corner.resource >= window.to() : corner.resource <= window.from())
        return opening;
    const auto pieces = window.upper().pieces();
    const double level = corner.time + price_ * corner.resource - error_ * peak_;
    // Only what is better by this share of the time would be merged.
    const double kept = 1 - tol::same_time - slack_ / 2;
    const double room = peak_ - level;
    const auto height = [&](Point point) {
        return kept * point.time + price_ * point.resource - level;
    };
    const auto distance = [&](Point point) { return std::abs(point.resource - corner.resource); };

    const auto step = compress ? 1 : -1;
    auto k = static_cast<std::ptrdiff_t>(window.upper().find(corner.resource));
    for (; k >= 0 && k < std::ssize(pieces); k += step, ++work_) {
        const Envelope::Piece& piece = pieces[k];
        Point near = compress ? piece.left : piece.right;
        const Point far = compress ? piece.right : piece.left;
        if (step * (near.resource - corner.resource) < 0) {
            near = {corner.resource, piece.at(corner.resource)};
        }
        if (distance(far) == 0) continue;
        if (room <= opening.climb * distance(near)) break;
        for (const Point point : {near, far}) {
            if (height(point) <= opening.climb * distance(point)) continue;
            opening.distance = std::min(opening.distance, distance(near));
            if (distance(point) == 0) return {infinity, 0};
            opening.climb = height(point) / distance(point);
        }
    }
    return opening;
}

/// Leaves the arc's climb in line_, from the corner on. Returns its least average slope.
double ArcWalker::walk(const Corners::Corner& corner, const Arc& arc, bool compress,
                       const Window& window) {
    const Variable& variable = model_.root.variables[arc.kind];
    const auto& edges = model_.edges;
    const double sign = compress ? 1 : -1;
    const Point start{corner.resource.value(), corner.time};
    const double room = peak_ - (start.time + price_ * start.resource);
    const double window_end = compress ? window.to() : window.from();
    // Resources count from the arc's left corner, so that walks from both ends agree where they
    // meet.
    const double origin = compress ? start.resource : corner.resource.plus(-variable.cost);
    const Index segments = variable.end - variable.begin;
    const double top = edges[variable.begin];
    const double scale = segments == 0 ? 0 : variable.cost / (top - edges[variable.end]);

    line_.assign(1, start);
    double moved = 0;
    double saved = 0;
    double piece_efficiency = -1;
    for (Index step = 0; step < std::max<Index>(segments, 1); ++step, ++work_) {
        double efficiency = arc.efficiency.constant;
        double length = variable.cost;
        double offset = compress ? length : 0;
        if (segments > 0) {
            const Index s = compress ? variable.begin + step : variable.end - 1 - step;
            efficiency = arc.efficiency.at(table_.rise(s));
            length = scale * (edges[s] - edges[s + 1]);
            offset = scale * (top - edges[compress ? s + 1 : s]);
        }
        const bool falls = sign * (price_ - efficiency) < -tol::wide_margin * price_;
        if (falls && model_.rules.fire(Rule::arc_half)) break;
        moved += length;
        saved += efficiency * length;

        // Half of the edges belong to a job's other bound, and do not bend the arc.
        const bool straight =
            std::abs(efficiency - piece_efficiency) <= tol::same_slope * efficiency;
        const Point point{origin + offset, model_.root.time_after(start.time, sign * saved)};
        if (sign * (point.resource - line_.back().resource) > 0) {
            if (straight) line_.pop_back();
            if (!straight) piece_efficiency = efficiency;
            line_.push_back(point);
        } else if (std::abs(point.time - line_.back().time) > tol::least_cliff * point.time) {
            // A cliff narrower than the resource's last bit is given that bit.
            const double next = std::nextafter(line_.back().resource, sign * infinity);
            line_.push_back({next, point.time});
            piece_efficiency = -1;
        }
        const bool left_room = sign * (price_ * moved - saved) >= room;
        if (left_room && model_.rules.fire(Rule::arc_filter)) break;
        if (sign * (point.resource - window_end) >= 0) break;
    }
    return moved > 0 ? sign * (price_ - saved / moved) : infinity;
}

Incumbent ArcWalker::incumbent(const Corners::Corner& corner) {
    if (!base_incumbent_) base_incumbent_ = model_.incumbent_for(table_.base(), 0, *similar_);
    Incumbent incumbent = *base_incumbent_;
    const Counts& counts = table_.counts();
    for (const Index other : table_.varying()) {
        const Index end = model_.next_task(other, table_.base()[other]);
        for (Index j = model_.next_task(other, counts[other]); j < end; ++j) {
            incumbent.toggles.push_back(j);
        }
    }
    incumbent.resource = corner.resource.value();
    return incumbent;
}

Incumbent ArcWalker::incumbent(const Corners::Corner& corner, Index kind, bool compress) {
    Incumbent arc = incumbent(corner);
    arc.tasks = {model_.next_task(kind, table_.counts()[kind] + (compress ? 0 : 1))};
    if (!compress) {
        arc.toggles.push_back(arc.tasks.front());
        arc.resource = corner.resource.plus(-model_.root.variables[kind].cost);
    }
    arc.resource -= model_.confinement.partial_from;
    return arc;
}

}  // namespace ingot::ratio_rule
