#include "report/svg/front_frame.hpp"

#include "curve/thin.hpp"
#include "report/phrases.hpp"
#include "report/svg/captions.hpp"
#include "solve/verdicts.hpp"

namespace ingot::svg {
namespace {

constexpr double plot_height = 320;

}  // namespace

bool is_jump(PolylineView line, std::size_t vertex) {
    return vertex > 0 && vertex < line.size() && line[vertex].resource == line[vertex - 1].resource;
}

Point near_corner(const Front& front) {
    const Point first = front.points.front();
    if (!has_amounts(front)) return first;
    const Point bound = lower_line(front).front();
    return {std::min(first.resource, bound.resource), std::max(first.time, bound.time)};
}

Point far_corner(const Front& front) {
    Point corner = front.points.back();
    if (front.lower_bound.empty()) return corner;
    corner.resource = std::max(corner.resource, front.lower_bound.back().resource);
    corner.time = std::min(corner.time, front.lower_bound.back().time);
    return corner;
}

Frame frame_between(Point first, Point last, double top, const std::optional<io::Timeline>& clock) {
    const double time_room = (first.time - last.time) * 0.06;
    const double lowest = last.time - time_room;
    Axis time(last.time < 0 ? lowest : std::max(0.0, lowest), first.time + time_room, 8, clock);
    const Box plot{page_margin + 30 + time.label_width(), top, page_width - page_margin - 8,
                   top + plot_height};
    return {plot, Axis::across(first.resource, last.resource, plot.right - plot.left),
            std::move(time)};
}

std::string time_title(const Frame& frame, Criterion criterion, const Labels& labels) {
    if (frame.time.shows_clock()) return "End of the last job";
    return report::with_unit(capitalised(report::time_name(criterion, labels)),
                             report::unit_of_time(labels));
}

std::vector<Spot> trace(const Frame& frame, const Front& front, PolylineView line, Side side) {
    constexpr double pixels_of_error = 0.05;
    const Tolerance room{.absolute = frame.time.span() / plot_height * pixels_of_error};
    double from = (side == Side::above ? front.points.front() : near_corner(front)).resource;
    std::vector<Spot> spots;
    for (std::size_t first = 0, end = 1; first < line.size(); first = end++) {
        while (end < line.size() && !is_jump(line, end)) ++end;
        const double to = (end < line.size() ? line[end] : far_corner(front)).resource;
        const Polyline shown = clip(line.subspan(first, end - first), from, to);
        for (const Point& point : thin(shown, room, side)) spots.push_back(frame.spot(point));
        from = to;
    }
    return spots;
}

}  // namespace ingot::svg
