#include <algorithm>
#include <array>
#include <vector>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "ingot/report.hpp"
#include "model/schedule.hpp"
#include "report/number_column.hpp"
#include "report/phrases.hpp"
#include "report/svg/axis.hpp"
#include "report/svg/captions.hpp"

namespace ingot {
namespace svg {
namespace {

constexpr std::string_view saved_style =
    R"(fill="#e3f4ee" stroke="#00795a" stroke-dasharray="3 2")";

/// One job, or the sum of several that run one after another.
struct Row {
    std::string name;
    double start = 0;
    double end = 0;
    double lost = 0;
    double saved = 0;
    /// The amount given, before the unit cost.
    double resource = 0;
};

/// One while every name can be read on a page; then a round number.
std::size_t jobs_per_row(std::size_t jobs) {
    constexpr std::size_t most_named = 50;
    constexpr std::size_t most_groups = 30;
    if (jobs <= most_named) return 1;
    for (std::size_t power = 1;; power *= 10) {
        for (const std::size_t factor : {2U, 5U, 10U}) {
            if (jobs <= most_groups * factor * power) return factor * power;
        }
    }
}

std::vector<Row> rows_of(const Schedule& run, std::size_t per_row) {
    const Plan& plan = run.plan;
    std::vector<Row> rows;
    for (std::size_t k = 0; k < plan.jobs.size(); ++k) {
        const PlannedJob& step = plan.jobs[k];
        if (k % per_row == 0) {
            const std::size_t last = std::min(k + per_row, plan.jobs.size());
            rows.push_back({.name = per_row == 1    ? step.name
                                    : last == k + 1 ? std::to_string(last)
                                                    : fmt::format("{}–{}", k + 1, last),
                            .start = step.start});
        }
        Row& row = rows.back();
        row.end = step.end;
        row.lost += run.parts[k].lost;
        row.saved += run.parts[k].saved;
        row.resource += step.resource;
    }
    return rows;
}

/// The rows' place on the page.
struct Lanes {
    Box plot;
    double height = 0;

    [[nodiscard]] double middle(std::size_t row) const {
        return plot.top + (static_cast<double>(row) + 0.5) * height;
    }
};

/// Draws a column of figures that ends at `right`. Returns the x at which the one before it ends.
double draw_figures(Drawing& drawing, const Lanes& lanes, double right, std::string_view name,
                    std::string_view unit, const std::vector<double>& values) {
    const std::string shown_unit = fitted(unit, 70);
    double width = std::max(text_width(name), text_width(shown_unit));
    drawing.text({right, lanes.plot.top - (unit.empty() ? 10 : 24)}, name, Anchor::end);
    if (!unit.empty()) {
        drawing.text({right, lanes.plot.top - 10}, shown_unit, Anchor::end, style::muted);
    }
    const std::vector<std::string> cells = report::number_column(values, 4);
    for (std::size_t k = 0; k < cells.size(); ++k) {
        drawing.text({right, lanes.middle(k)}, values[k] == 0 ? "–" : cells[k], Anchor::end,
                     style::muted);
        width = std::max(width, text_width(cells[k]));
    }
    return right - width - 14;
}

/// Draws the names and the figures, and narrows the plot to what lies between them.
void draw_margins(Drawing& drawing, Lanes& lanes, const std::vector<Row>& rows,
                  std::string_view names_heading, const Labels& labels) {
    constexpr double widest_name = 170;
    double names_width = text_width(names_heading);
    drawing.text({lanes.plot.left, lanes.plot.top - 10}, names_heading);
    for (std::size_t k = 0; k < rows.size(); ++k) {
        const std::string name = fitted(rows[k].name, widest_name);
        drawing.text({lanes.plot.left, lanes.middle(k)}, name);
        names_width = std::max(names_width, text_width(name));
    }
    lanes.plot.left += names_width + 12;

    const auto column = [&](std::string_view name, std::string_view unit, double Row::* figure) {
        std::vector<double> values(rows.size());
        std::ranges::transform(rows, values.begin(), figure);
        lanes.plot.right = draw_figures(drawing, lanes, lanes.plot.right, name, unit, values);
    };
    column("Resource", labels.resource_unit, &Row::resource);
    column("Saved", labels.time_unit, &Row::saved);
    column("Lost", labels.time_unit, &Row::lost);
}

void draw_bar(Drawing& drawing, const Lanes& lanes, const Axis& time, std::size_t lane,
              const Row& row, const Labels& labels) {
    const double half = lanes.height * 0.32;
    const auto box = [&](double from, double to) {
        return Box{time.x(lanes.plot, from), lanes.middle(lane) - half, time.x(lanes.plot, to),
                   lanes.middle(lane) + half};
    };
    drawing.begin_group(fmt::format("{}: from {} to {}", row.name, report::number_text(row.start),
                                    report::amount_text(row.end, labels.time_unit)));
    if (row.saved > 0) drawing.rectangle(box(row.end, row.end + row.saved), saved_style);
    Box whole = box(row.start, row.end);
    // A job of no duration still has a place in the order.
    whole.right = std::max(whole.right, whole.left + 1);
    // Resource may save more than the base time, and so part of what was lost.
    const Box lost = box(std::max(row.start, row.end - row.lost), row.end);
    if (row.lost > 0 && lost.left > whole.left + 1) whole.right = lost.left;
    drawing.rectangle(whole, style::blue);
    if (row.lost > 0 && lost.right > lost.left) drawing.rectangle(lost, style::orange);
    drawing.end_group();
}

std::string gantt_chart(const Problem& problem, const Plan& plan, const Labels& labels) {
    const std::size_t per_row = jobs_per_row(plan.jobs.size());
    const std::vector<Row> rows = rows_of(schedule(problem, assignments_of(plan)), per_row);

    std::vector<std::string> lines{
        fmt::format("{} {} with resource {}.", capitalised(report::time_name(plan.criterion)),
                    report::amount_text(plan.time, labels.time_unit),
                    report::amount_text(plan.resource, labels.resource_unit)),
        proof_sentence(problem, plan.proof, "this one")};
    if (per_row > 1) {
        lines.push_back(
            fmt::format("Each bar adds up {} jobs that run one after another.", per_row));
    }
    using Mark = LegendEntry::Mark;
    const std::array<LegendEntry, 3> legend{
        {{Mark::area, style::blue, "Running"},
         {Mark::area, style::orange, "Running: time lost to waiting"},
         {Mark::area, saved_style, "Time saved by resource"}}};
    Drawing drawing;
    const double top =
        draw_legend(drawing, drawing.heading(title_text(labels, "the plan"), lines), legend) + 36;

    const auto count = static_cast<double>(rows.size());
    const double lane_height = std::clamp(320 / count, 16.0, 32.0);
    Lanes lanes{{page_margin, top, page_width - page_margin, top + count * lane_height},
                lane_height};
    draw_margins(drawing, lanes, rows, per_row == 1 ? "Job" : "Positions", labels);

    double latest = rows.front().start;
    for (const Row& row : rows) latest = std::max(latest, row.end + row.saved);
    const Axis time = Axis::across(rows.front().start, latest, lanes.plot.right - lanes.plot.left);
    const double bottom =
        time.draw_below(drawing, lanes.plot, report::with_unit("Time", labels.time_unit));
    for (std::size_t k = 0; k < rows.size(); ++k) {
        const double y = lanes.middle(k) - lane_height / 2;
        drawing.line({page_margin, y}, {page_width - page_margin, y}, style::grid);
        draw_bar(drawing, lanes, time, k, rows[k], labels);
    }
    return drawing.document(bottom + page_margin);
}

}  // namespace
}  // namespace svg

std::string to_svg(const Problem& problem, const Plan& plan, const Labels& labels) {
    const auto is_known = [&](const PlannedJob& step) { return step.index < problem.jobs.size(); };
    if (plan.jobs.empty() || plan.jobs.size() != problem.jobs.size() ||
        !std::ranges::all_of(plan.jobs, is_known)) {
        throw InputError("the plan is not one of this problem's");
    }
    return svg::gantt_chart(problem, plan, labels);
}

}  // namespace ingot
