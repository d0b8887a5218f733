#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "ingot/report.hpp"
#include "model/criteria.hpp"
#include "report/claims.hpp"
#include "report/phrases.hpp"
#include "report/svg/captions.hpp"
#include "report/svg/front_frame.hpp"

namespace ingot {
namespace svg {
namespace {

constexpr std::string_view front_style =
    R"(fill="none" stroke="#0072b2" stroke-width="2" stroke-linejoin="round")";
constexpr std::string_view bound_style =
    R"(fill="none" stroke="#0072b2" stroke-width="1" stroke-dasharray="4 3")";
constexpr std::string_view band_style = R"(fill="#56b4e9" fill-opacity="0.35")";
constexpr std::string_view knee_style = R"(fill="#e69f00" stroke="#1a1a1a" stroke-width="1.2")";
constexpr std::string_view jump_style =
    R"(stroke="#555" stroke-width="1.2" stroke-dasharray="2 3")";
constexpr std::string_view open_style = R"(fill="#fff" stroke="#0072b2" stroke-width="1.5")";
constexpr std::string_view on_time_mark =
    R"(d="M0-9l2.6 5.4 6 .8-4.3 4.2 1 5.9L0 4.5l-5.3 2.8 1-5.9-4.3-4.2 6-.8z" fill="#009e73" stroke="#1a1a1a")";
constexpr std::string_view cost_style =
    R"(fill="none" stroke="#d55e00" stroke-width="2" stroke-linejoin="round")";
constexpr std::string_view least_cost_style =
    R"(fill="#d55e00" stroke="#1a1a1a" stroke-width="1.2")";
constexpr double dot_radius = 3.5;
/// A jump of fewer pixels is drawn as part of the line.
constexpr double least_jump = 0.5;

/// What resource saves.
std::string_view measure_of(const Front& front, const Labels& labels) {
    if (labels.time_is_money) return "penalty";
    return counts_due_times(front.problem.criterion) ? "tardiness" : "time";
}

std::string point_text(const Front& front, Point point, const Labels& labels) {
    return fmt::format("{} {} with resource {}", measure_of(front, labels),
                       report::time_text(point.time, front.problem.criterion, labels),
                       report::amount_text(point.resource, labels.resource_unit));
}

/// Breaks the line at each jump that can be seen.
void draw_plans(Drawing& drawing, const Front& front, std::span<const Spot> spots) {
    const bool has_jumps = study::jumps_of(front).count > 0;
    std::vector<std::size_t> feet;
    for (std::size_t k = 1; has_jumps && k < spots.size(); ++k) {
        if (spots[k].x == spots[k - 1].x && spots[k].y > spots[k - 1].y + least_jump)
            feet.push_back(k);
    }
    std::size_t first = 0;
    for (const std::size_t foot : feet) {
        drawing.polyline(spots.subspan(first, foot - first), front_style);
        // The bound's dashes must not fill the gaps.
        drawing.line(spots[foot - 1], spots[foot], R"(stroke="#fff" stroke-width="2")");
        drawing.line(spots[foot - 1], spots[foot], jump_style);
        first = foot;
    }
    drawing.polyline(spots.subspan(first), front_style);
    for (const std::size_t foot : feet) {
        if (spots[foot].y - spots[foot - 1].y < 2 * dot_radius) continue;
        drawing.circle(spots[foot - 1], dot_radius, open_style);
        drawing.circle(spots[foot], dot_radius, style::blue);
    }
}

Frame frame_for(const Front& front, double top, const Labels& labels = {}) {
    return frame_between(near_corner(front), far_corner(front), top,
                         report::clock_for(front.problem.criterion, labels));
}

void draw_curves(Drawing& drawing, const Frame& frame, const Front& front) {
    const Point first = front.points.front();
    if (far_corner(front).resource == near_corner(front).resource) {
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
        // Before the first plan, one of any time would be better.
        if (lower.front().x < upper.front().x) {
            band.insert(band.end(),
                        {{lower.front().x, frame.plot.top}, {upper.front().x, frame.plot.top}});
        }
        drawing.polyline(band, band_style);
        drawing.polyline(lower, bound_style);
    }
    draw_plans(drawing, front, upper);
}

/// Every vertex of a short front but the tops of its jumps; otherwise its ends.
void draw_vertices(Drawing& drawing, const Frame& frame, const Front& front, const Labels& labels) {
    constexpr std::size_t most_dots = 12;
    const std::vector<Point>& points = front.points;
    const std::size_t step = points.size() <= most_dots ? 1 : points.size() - 1;
    for (std::size_t k = 0; k < points.size(); k += step) {
        if (is_jump(points, k + 1)) continue;
        drawing.begin_group(point_text(front, points[k], labels));
        drawing.circle(frame.spot(points[k]), dot_radius, style::blue);
        drawing.end_group();
    }
}

/// The front falls, so the space above and to the right of a point on it is free.
void draw_knee(Drawing& drawing, const Frame& frame, Point knee, const std::string& text) {
    const Spot spot = frame.spot(knee);
    drawing.circle(spot, 5, knee_style);
    if (spot.x + 10 + text_width(text) <= page_width) {
        drawing.text({spot.x + 10, spot.y - 13}, text);
    } else {
        drawing.text({frame.plot.right, frame.plot.top - 10}, text, Anchor::end);
        drawing.line({spot.x, frame.plot.top}, {spot.x, spot.y - 5}, style::axis);
    }
}

/// Such as "Cheapest: ... Fastest: ...", and for a sum the same for one job.
std::vector<std::string> ends_sentences(const Front& front, const Labels& labels) {
    const Point first = front.points.front();
    const Point last = front.points.back();
    const bool tardiness = counts_due_times(front.problem.criterion);
    const auto text = [&](Point point) { return point_text(front, point, labels); };
    const std::string_view found = front.proof.status == Status::optimal ? "" : " found";
    std::vector<std::string> lines{
        front.points.size() == 1 ? fmt::format("The front{} is one point: {}.", found, text(first))
                                 : fmt::format("Cheapest{0}: {1}. {2}{0}: {3}.", found, text(first),
                                               tardiness ? "Least late" : "Fastest", text(last))};
    if (const study::Mean mean = study::mean_of(front.problem); mean.total_weight > 0) {
        const std::string from =
            front.points.size() == 1
                ? ""
                : fmt::format("from {} to ", report::number_text(first.time / mean.total_weight));
        lines.push_back(
            fmt::format("{}: {}{}.", report::mean_name(front.problem.criterion, mean), from,
                        report::amount_text(last.time / mean.total_weight, labels.time_unit)));
    }
    return lines;
}

/// Why the front begins above the jobs' minimums. Empty if it does not, or if that is not known.
std::string start_sentence(const Front& front, const Labels& labels) {
    const auto least = study::least_budget(front);
    if (!least || !least->from_minimums) return {};
    if (least->proved)
        return uses_plant(front.problem)
                   ? "With less resource, no plan runs every job within all limits."
                   : "With less resource, no plan keeps every deadline.";
    if (least->any_may_do) return "A cheaper plan may exist.";
    return fmt::format(
        "A cheaper plan may exist, but none uses less than {}.",
        report::with_unit_after(report::bound_text(least->possible), labels.resource_unit));
}

std::vector<LegendEntry> legend_of(const Front& front,
                                   const std::optional<study::OnTime>& on_time) {
    using Mark = LegendEntry::Mark;
    std::vector<LegendEntry> legend;
    if (!front.lower_bound.empty()) {
        legend = {{Mark::line, front_style, "Best plans found"},
                  {Mark::area, band_style, "Where a better plan may lie"},
                  {Mark::line, bound_style, "Proved lower bound"}};
    }
    const Frame frame = frame_for(front, 0);
    const auto shows_jump = [&](Point top, Point foot) {
        return top.resource == foot.resource && frame.spot(foot).y > frame.spot(top).y + least_jump;
    };
    if (std::ranges::adjacent_find(front.points, shows_jump) != front.points.end()) {
        legend.push_back({Mark::line, jump_style, "A jump: its lower end holds"});
    }
    if (on_time && on_time->found)
        legend.push_back({Mark::symbol, on_time_mark, report::on_time_name(*on_time)});
    return legend;
}

/// A second chart, on the same axis of resource. Returns its lower edge.
double draw_costs(Drawing& drawing, const Frame& above, double top, const Front& front,
                  const Labels& labels) {
    constexpr double height = 150;
    const auto cost_of = [&](Point point) { return labels.prices->cost_of(point); };
    const Point least = least_cost_of(front, *labels.prices);
    const double low = cost_of(least);
    const double high = cost_of(std::ranges::max(front.points, {}, cost_of));
    const double room = 0.12 * (high - low);
    const Frame frame{{above.plot.left, top, above.plot.right, top + height},
                      above.resource,
                      Axis(std::max(std::min(0.0, low), low - room), high + room, 4)};
    const double bottom = frame.resource.draw_below(
        drawing, frame.plot, report::with_unit("Resource", labels.resource_unit));
    frame.time.draw_left(drawing, frame.plot, report::with_unit("Total cost", labels.currency));
    std::vector<Spot> spots;
    for (const Point& point : front.points) {
        const Spot spot = frame.spot({point.resource, cost_of(point)});
        if (spots.empty() ||
            std::hypot(spot.x - spots.back().x, spot.y - spots.back().y) > least_jump)
            spots.push_back(spot);
    }
    drawing.polyline(spots, cost_style);
    drawing.circle(frame.spot({least.resource, low}), 5, least_cost_style);
    drawing.circle(above.spot(least), 5, least_cost_style);
    return bottom;
}

std::string front_chart(const Front& front, const Labels& labels) {
    Drawing drawing;
    const std::optional<study::OnTime> on_time = study::on_time(front);
    std::vector<std::string> lines = ends_sentences(front, labels);
    if (labels.prices) lines.push_back(capitalised(report::least_cost_text(front, labels)) + '.');
    if (on_time) lines.push_back(report::on_time_sentences(front, *on_time, labels));
    lines.push_back(proof_sentence(front.problem, front.proof, report::claim_text(front, labels)));
    if (std::string text = start_sentence(front, labels); !text.empty()) {
        lines.push_back(std::move(text));
    }
    double top = drawing.heading(
        title_text(labels, fmt::format("{} against resource", measure_of(front, labels))), lines);
    std::vector<LegendEntry> legend = legend_of(front, on_time);
    const bool shows_costs = labels.prices && front.points.size() > 1;
    if (shows_costs)
        legend.push_back({LegendEntry::Mark::dot, least_cost_style, "Least total cost"});
    if (!legend.empty()) top = draw_legend(drawing, top, legend);

    const Frame frame = frame_for(front, top + 20, labels);
    double bottom = frame.resource.draw_below(drawing, frame.plot,
                                              report::with_unit("Resource", labels.resource_unit));
    frame.time.draw_left(drawing, frame.plot, time_title(frame, front.problem.criterion, labels));
    draw_curves(drawing, frame, front);
    draw_vertices(drawing, frame, front, labels);
    if (const auto knee = front.knee())
        draw_knee(drawing, frame, *knee, "Knee: " + point_text(front, *knee, labels));
    if (on_time && on_time->found) drawing.mark(frame.spot({*on_time->found, 0}), on_time_mark);
    if (front.points.size() == 1 && front.lower_bound.empty()) {
        const Spot spot = frame.spot(front.points[0]);
        drawing.text({spot.x + 10, spot.y - 13}, "More resource does not help");
    }
    if (shows_costs) bottom = draw_costs(drawing, frame, bottom + 24, front, labels);
    return drawing.document(bottom + page_margin);
}

}  // namespace
}  // namespace svg

std::string to_svg(const Front& front, const Labels& labels) {
    if (front.points.empty()) throw InputError("the front has no points");
    return svg::front_chart(front, labels);
}

}  // namespace ingot
