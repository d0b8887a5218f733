#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "curve/thin.hpp"
#include "ingot/error.hpp"
#include "ingot/report.hpp"
#include "report/phrases.hpp"
#include "report/svg/axis.hpp"
#include "report/svg/captions.hpp"

namespace ingot {
namespace svg {
namespace {

constexpr double plot_height = 320;
constexpr std::string_view front_style =
    R"(fill="none" stroke="#0072b2" stroke-width="2" stroke-linejoin="round")";
constexpr std::string_view bound_style =
    R"(fill="none" stroke="#0072b2" stroke-width="1" stroke-dasharray="4 3")";
constexpr std::string_view band_style = R"(fill="#56b4e9" fill-opacity="0.35")";
constexpr std::string_view knee_style = R"(fill="#e69f00" stroke="#1a1a1a" stroke-width="1.2")";

/// The plot's place on the page, and its two scales.
struct Frame {
    Box plot;
    Axis resource;
    Axis time;

    [[nodiscard]] Spot spot(Point point) const {
        return {resource.x(plot, point.resource), time.y(plot, point.time)};
    }
};

/// The bound may go on falling where the front has ended.
Point far_corner(const Front& front) {
    Point corner = front.points.back();
    if (front.lower_bound.empty()) return corner;
    corner.resource = std::max(corner.resource, front.lower_bound.back().resource);
    corner.time = std::min(corner.time, front.lower_bound.back().time);
    return corner;
}

Frame frame_for(const Front& front, double top) {
    const Point first = front.points.front();
    const Point last = far_corner(front);
    const double time_room = (first.time - last.time) * 0.06;
    const double lowest = last.time - time_room;
    Axis time(last.time < 0 ? lowest : std::max(0.0, lowest), first.time + time_room, 8);
    const Box plot{page_margin + 30 + time.label_width(), top, page_width - page_margin - 8,
                   top + plot_height};
    return {plot, Axis::across(first.resource, last.resource, plot.right - plot.left),
            std::move(time)};
}

/// As much of a line as can be seen. It errs only to `side`, so it claims no more than is proved.
std::vector<Spot> trace(const Frame& frame, const Front& front, PolylineView line, Side side) {
    constexpr double pixels_of_error = 0.05;
    const Tolerance room{.absolute = frame.time.span() / plot_height * pixels_of_error};
    const Polyline shown = clip(line, front.points.front().resource, far_corner(front).resource);
    std::vector<Spot> spots;
    for (const Point& point : thin(shown, room, side)) spots.push_back(frame.spot(point));
    return spots;
}

void draw_curves(Drawing& drawing, const Frame& frame, const Front& front) {
    const Point first = front.points.front();
    if (far_corner(front).resource == first.resource) {
        const Spot spot = frame.spot(first);
        const double bound = frame.spot(far_corner(front)).y;
        if (!front.lower_bound.empty()) {
            drawing.rectangle({spot.x, spot.y, frame.plot.right, bound}, band_style);
            drawing.line({spot.x, bound}, {frame.plot.right, bound}, bound_style);
        }
        drawing.line(spot, {frame.plot.right, spot.y}, front_style);
        return;
    }
    const std::vector<Spot> upper = trace(frame, front, front.points, Side::above);
    if (!front.lower_bound.empty()) {
        const std::vector<Spot> lower = trace(frame, front, front.lower_bound, Side::below);
        std::vector<Spot> band = upper;
        band.insert(band.end(), lower.rbegin(), lower.rend());
        drawing.polyline(band, band_style);
        drawing.polyline(lower, bound_style);
    }
    drawing.polyline(upper, front_style);
}

/// Every vertex of a short front; otherwise its ends.
void draw_vertices(Drawing& drawing, const Frame& frame, const Front& front, const Labels& labels) {
    constexpr std::size_t most_dots = 12;
    const std::vector<Point>& points = front.points;
    for (const Point& point :
         points.size() <= most_dots ? points : std::vector{points.front(), points.back()}) {
        drawing.begin_group(report::point_text(point, labels));
        drawing.circle(frame.spot(point), 3.5, style::blue);
        drawing.end_group();
    }
}

/// The front falls, so the space above and to the right of a point on it is free.
void draw_knee(Drawing& drawing, const Frame& frame, Point knee, const Labels& labels) {
    const Spot spot = frame.spot(knee);
    const std::string text = "Knee: " + report::point_text(knee, labels);
    drawing.circle(spot, 5, knee_style);
    if (spot.x + 10 + text_width(text) <= page_width) {
        drawing.text({spot.x + 10, spot.y - 13}, text);
    } else {
        drawing.text({frame.plot.right, frame.plot.top - 10}, text, Anchor::end);
        drawing.line({spot.x, frame.plot.top}, {spot.x, spot.y - 5}, style::axis);
    }
}

std::string ends_sentence(const std::vector<Point>& points, const Labels& labels) {
    const std::string first = report::point_text(points.front(), labels);
    if (points.size() == 1) return fmt::format("The front is one point: {}.", first);
    return fmt::format("Cheapest: {}. Fastest: {}.", first,
                       report::point_text(points.back(), labels));
}

std::string front_chart(const Front& front, const Labels& labels) {
    Drawing drawing;
    const std::vector<std::string> lines{ends_sentence(front.points, labels),
                                         proof_sentence(front.problem, front.proof, "this front")};
    double top = drawing.heading(title_text(labels, "time against resource"), lines);
    if (!front.lower_bound.empty()) {
        using Mark = LegendEntry::Mark;
        const std::vector<LegendEntry> legend{
            {Mark::line, front_style, "Best plans found"},
            {Mark::area, band_style, "Where a better plan may lie"},
            {Mark::line, bound_style, "Proved lower bound"}};
        top = draw_legend(drawing, top, legend);
    }

    const Frame frame = frame_for(front, top + 20);
    const double bottom = frame.resource.draw_below(
        drawing, frame.plot, report::with_unit("Resource", labels.resource_unit));
    frame.time.draw_left(drawing, frame.plot,
                         report::with_unit(capitalised(report::time_name(front.problem.criterion)),
                                           labels.time_unit));
    draw_curves(drawing, frame, front);
    draw_vertices(drawing, frame, front, labels);
    if (const auto knee = front.knee()) draw_knee(drawing, frame, *knee, labels);
    if (front.points.size() == 1 && front.lower_bound.empty()) {
        const Spot spot = frame.spot(front.points[0]);
        drawing.text({spot.x + 10, spot.y - 13}, "More resource does not help");
    }
    return drawing.document(bottom + page_margin);
}

}  // namespace
}  // namespace svg

std::string to_svg(const Front& front, const Labels& labels) {
    if (front.points.empty()) throw InputError("the front has no points");
    return svg::front_chart(front, labels);
}

}  // namespace ingot
