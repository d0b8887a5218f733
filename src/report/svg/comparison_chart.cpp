#include "report/svg/comparison_chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <span>

#include "report/comparison.hpp"
#include "report/phrases.hpp"
#include "report/svg/captions.hpp"
#include "report/svg/front_frame.hpp"

namespace ingot {
namespace {

constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                             "#e69f00", "#1a1a1a", "#56b4e9", "#777"};

// Where two fronts are equal, the earlier shows through the gaps of the later.
constexpr std::array dashes{"none", "9 6", "4 7", "2 5", "13 10", "7 12", "3 14", "1 4"};

/// Its lines go on flat to the edge of the plot. Returns the upper one.
std::vector<svg::Spot> draw_front(svg::Drawing& drawing, const svg::Frame& frame,
                                  const Front& front, std::string_view colour,
                                  std::string_view style) {
    const auto spots_of = [&](PolylineView line, Side side) {
        std::vector<svg::Spot> spots = svg::trace(frame, front, line, side);
        spots.push_back({frame.plot.right, spots.back().y});
        return spots;
    };
    std::vector<svg::Spot> upper = spots_of(front.points, Side::above);
    if (!front.lower_bound.empty()) {
        std::vector<svg::Spot> band = spots_of(front.lower_bound, Side::below);
        band.insert(band.end(), upper.rbegin(), upper.rend());
        drawing.polyline(band, fmt::format(R"(fill="{}" fill-opacity="0.25")", colour));
    }
    drawing.polyline(upper, style);
    drawing.circle(upper.front(), 3.5, fmt::format(R"(fill="{}")", colour));
    return upper;
}

double height_at(std::span<const svg::Spot> line, double x) {
    const auto right = std::ranges::lower_bound(line, x, {}, &svg::Spot::x);
    if (right == line.end()) return line.back().y;
    if (right == line.begin()) return right->y;
    const svg::Spot left = *std::prev(right);
    return std::lerp(left.y, right->y, (x - left.x) / (right->x - left.x));
}

}  // namespace

std::string svg::comparison_chart(const Comparison& comparison, const Labels& labels,
                                  bool with_gains) {
    const Front& any = report::any_front(comparison);
    Point first = near_corner(any);
    Point last = far_corner(any);
    std::vector<std::string> lines =
        with_gains ? report::gain_sentences(comparison, labels) : std::vector<std::string>();
    std::deque<std::string> styles;
    std::vector<LegendEntry> legend;
    bool has_gap = false;
    for (const Alternative& alternative : comparison) {
        const std::size_t k = styles.size() % colours.size();
        styles.push_back(fmt::format(
            R"(fill="none" stroke="{}" stroke-width="{}" stroke-dasharray="{}" stroke-linejoin="round")",
            colours[k], k == 0 ? 3.5 : 2.25, dashes[k]));
        if (!alternative.front) {
            lines.push_back(report::status_text(alternative) + ".");
            continue;
        }
        const Point near = near_corner(*alternative.front);
        const Point far = far_corner(*alternative.front);
        first = {std::min(first.resource, near.resource), std::max(first.time, near.time)};
        last = {std::max(last.resource, far.resource), std::min(last.time, far.time)};
        legend.push_back(
            {LegendEntry::Mark::line, styles.back(), report::status_text(alternative)});
        has_gap = has_gap || !alternative.front->lower_bound.empty();
    }
    if (has_gap)
        lines.emplace_back("A better plan may lie in the shade below a line, but no lower.");
    Drawing drawing;
    const double top = draw_legend(
        drawing, drawing.heading(title_text(labels, report::subject_of(comparison)), lines),
        legend);
    const Frame frame =
        frame_between(first, last, top + 16, report::clock_for(any.problem.criterion, labels));
    frame.time.draw_left(drawing, frame.plot, time_title(frame, any.problem.criterion, labels));
    const double bottom = frame.resource.draw_below(
        drawing, frame.plot, report::with_unit("Resource", labels.resource_unit));
    double end_above = -HUGE_VAL;
    for (std::size_t k = 0; k < comparison.size(); ++k) {
        if (!comparison[k].front) continue;
        const std::vector<Spot> line = draw_front(drawing, frame, *comparison[k].front,
                                                  colours[k % colours.size()], styles[k]);
        const std::string label = fitted(report::name_of(comparison[k]), page_width / 3);
        const double right = frame.plot.right - 4;
        const double y = height_at(line, right - text_width(label)) - 10;
        // Lines that end too close together are left to the legend.
        if (y > end_above + font_size) drawing.text({right, y}, label, Anchor::end);
        end_above = line.back().y;
    }
    return drawing.document(bottom + page_margin);
}

std::string to_svg(const Comparison& comparison, const Labels& labels) {
    return svg::comparison_chart(comparison, labels, true);
}

}  // namespace ingot
