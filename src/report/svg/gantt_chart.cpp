#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "ingot/report.hpp"
#include "model/criteria.hpp"
#include "model/schedule.hpp"
#include "report/claims.hpp"
#include "report/number_column.hpp"
#include "report/phrases.hpp"
#include "report/svg/axis.hpp"
#include "report/svg/captions.hpp"
#include "report/svg/gantt_bars.hpp"
#include "report/svg/machine_lanes.hpp"

namespace ingot {
namespace svg {
namespace {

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
void draw_margins(Drawing& drawing, Lanes& lanes, const std::vector<Row>& rows, bool grouped,
                  const Problem& problem, const Plan& plan, const Labels& labels) {
    const Criterion criterion = plan.criterion;
    constexpr double widest_name = 170;
    const std::string_view names_heading = grouped ? "Positions" : "Job";
    double names_width = plan.machines > 1 ? 0 : text_width(names_heading);
    for (std::size_t lane = 0; lane < lanes_shown(plan) && has_lanes(problem); ++lane)
        names_width = std::max(names_width, text_width(lane_name(problem, lane)));
    drawing.text({lanes.plot.left, lanes.plot.top - 10}, names_heading);
    for (std::size_t k = 0; k < rows.size(); ++k) {
        const std::string name = fitted(rows[k].name, widest_name);
        drawing.text({lanes.plot.left, lanes.middle(k)}, name);
        names_width = std::max(names_width, text_width(name));
    }
    const bool has_cold = std::ranges::max(rows, {}, &Row::cold).cold > 0;
    lanes.plot.left += names_width + 12 + (has_cold ? cold_mark_width : 0);

    const auto column = [&](std::string_view name, std::string_view unit, double Row::* figure) {
        std::vector<double> values(rows.size());
        std::ranges::transform(rows, values.begin(), figure);
        lanes.plot.right = draw_figures(drawing, lanes, lanes.plot.right, name, unit, values);
    };
    if (std::ranges::max(rows, {}, &Row::other_resource).other_resource > 0)
        column("Fixed", labels.resource_unit, &Row::other_resource);
    column("Resource", labels.resource_unit, &Row::resource);
    column("Saved", labels.time_unit, &Row::saved);
    column("Lost", labels.time_unit, &Row::lost);
    if (grouped && has_cold) column("Cold", "jobs", &Row::cold);
    if (!grouped && counts_weights(criterion)) column("Weight", "", &Row::weight);
    if (counts_due_times(criterion)) {
        column(grouped ? "Latest by" : "Late by", labels.time_unit, &Row::late);
        if (grouped) column("Late", "jobs", &Row::late_jobs);
    }
    const auto texts = [&](std::string_view name, const auto& text_of) {
        constexpr double widest_text = 80;
        double width = text_width(name);
        drawing.text({lanes.plot.right, lanes.plot.top - 10}, name, Anchor::end);
        for (std::size_t k = 0; k < rows.size(); ++k) {
            const std::string cell = fitted(text_of(rows[k]), widest_text);
            drawing.text({lanes.plot.right, lanes.middle(k)}, cell, Anchor::end, style::muted);
            width = std::max(width, text_width(cell));
        }
        lanes.plot.right -= width + 14;
    };
    if (!std::ranges::all_of(rows, &std::string::empty, &Row::mode))
        texts("Mode", [](const Row& row) { return row.mode; });
    if (plan.machines > 1 && problem.machine_table.empty()) column("Machine", "", &Row::machine);
    if (plan.machines > 1 && !problem.machine_table.empty())
        texts("Machine", [&](const Row& row) {
            return lane_name(problem, static_cast<std::size_t>(row.machine) - 1);
        });
}

std::string tooltip_of(const Row& row, const Labels& labels) {
    const auto moment = [&](double time) {
        return labels.start_clock.empty() ? report::number_text(time)
                                          : report::moment_text(time, labels);
    };
    std::string text = fmt::format("{}: from {} to {}", row.name, moment(row.start),
                                   report::moment_text(row.end, labels));
    const auto add = [&](std::string_view name, double time) {
        text += fmt::format("; {} {}", name, report::number_text(time));
    };
    if (row.release) text += "; release " + moment(*row.release);
    if (row.deadline) text += "; deadline " + moment(row.deadline->time);
    if (row.due) text += "; due " + moment(row.due->time);
    if (row.late > 0) add("late by", row.late);
    if (row.changeover > 0) add("changeover", row.changeover);
    if (row.idle > 0) add("idle", row.idle);
    return text;
}

/// Such as "2 deadlines bind. 1 job goes cold." Empty if there is nothing to say.
std::string shop_sentences(const Schedule& run, const Labels& labels) {
    std::vector<std::string> sentences;
    const auto count = [&](std::ptrdiff_t number, std::string_view one, std::string_view many) {
        if (number > 0) sentences.push_back(fmt::format("{} {}.", number, number > 1 ? many : one));
    };
    const auto total = [&](std::string_view name, double sum) {
        if (sum > 0)
            sentences.push_back(
                fmt::format("{} {}.", name, report::amount_text(sum, labels.time_unit)));
    };
    const auto broken = [&](Violation::Kind kind) {
        return std::ranges::count(run.violations, kind, &Violation::kind);
    };
    count(broken(Violation::Kind::deadline), "deadline is missed", "deadlines are missed");
    count(broken(Violation::Kind::after), "precedence is broken", "precedences are broken");
    const study::PlanFacts facts(run.plan);
    if (facts.late.empty() && counts_due_times(run.plan.criterion))
        sentences.emplace_back("No job is late.");
    count(std::ssize(facts.late), "job is late", "jobs are late");
    count(std::ssize(facts.binding), "deadline binds", "deadlines bind");
    count(std::ssize(facts.cold), "job goes cold", "jobs go cold");
    total("Changeovers take", facts.changeovers);
    if (facts.changeover_resource > 0)
        sentences.push_back(
            fmt::format("Changeovers use resource {}.",
                        report::amount_text(facts.changeover_resource, labels.resource_unit)));
    total(run.plan.machines == 1 ? "The machine is idle for"
          : run.plan.plant       ? "The machines wait for releases and open spans for"
                                 : "The machines wait for releases for",
          facts.idle);
    return fmt::format("{}", fmt::join(sentences, " "));
}

/// Which marks rows of several jobs keep, after a space. Empty if they have none.
std::string marks_sentence(const std::vector<Row>& rows) {
    std::vector<std::string_view> kept;
    const auto add = [&](auto mark, std::string_view name) {
        const auto has_mark = [&](const Row& row) { return (row.*mark).has_value(); };
        if (std::ranges::any_of(rows, has_mark)) kept.push_back(name);
    };
    add(&Row::release, "first release");
    add(&Row::deadline, "tightest deadline");
    add(&Row::due, "tightest due time");
    return kept.empty() ? "" : fmt::format(" Marked: their {}.", fmt::join(kept, ", "));
}

std::string gantt_chart(const Problem& problem, const Plan& plan, const Labels& labels) {
    const std::size_t per_row = jobs_per_row(plan.jobs.size());
    std::vector<Assignment> assignments = assignments_of(plan);
    std::ranges::stable_sort(assignments, {}, &Assignment::machine);
    const Schedule run = schedule(problem, assignments);
    const MachineRules machines(problem);
    const std::vector<Row> rows = rows_of(run, machines, per_row);
    Range view = times_in_view(rows);
    for (const PastJob& job : problem.past)
        view = {std::min(view.low, job.start), std::max(view.high, job.end)};
    const std::vector<Closed> downtime = downtime_in(view, problem, machines);

    std::vector<std::string> lines{
        fmt::format("{} {} with resource {}.",
                    capitalised(report::time_name(plan.criterion, labels)),
                    report::time_text(plan.time, plan.criterion, labels),
                    report::amount_text(plan.resource, labels.resource_unit)),
        proof_sentence(problem, plan.proof, report::claim_text(problem, plan, labels))};
    if (const study::Mean mean = study::mean_of(problem); mean.total_weight > 0) {
        lines.front() +=
            fmt::format(" {}: {}.", report::mean_name(plan.criterion, mean),
                        report::amount_text(plan.time / mean.total_weight, labels.time_unit));
    }
    if (labels.prices)
        lines.front() +=
            " Total cost: " +
            report::money_text(labels.prices->cost_of({plan.resource, plan.time}), labels) + '.';
    if (std::string text = shop_sentences(run, labels); !text.empty()) {
        lines.push_back(std::move(text));
    }
    if (per_row > 1) {
        lines.push_back(fmt::format("Each {} adds up {}{} jobs that run one after another.{}",
                                    problem.machines > 1 ? "row below" : "bar",
                                    problem.machines > 1 ? "at most " : "", per_row,
                                    marks_sentence(rows)));
    }
    std::vector<LegendEntry> legend = gantt_legend(rows, !run.plan.shop);
    if (!downtime.empty())
        legend.push_back({LegendEntry::Mark::area, downtime_style, "Downtime, or not yet free"});
    if (!problem.past.empty())
        legend.push_back({LegendEntry::Mark::area, past_style, "Already started"});
    Drawing drawing;
    const double lanes_top =
        (problem.now ? 10 : 0) +
        draw_legend(drawing, drawing.heading(title_text(labels, "the plan"), lines), legend) + 8;
    const double lanes_bottom = lanes_top + (has_lanes(problem) ? height_of_lanes(run.plan) : 0);
    const double top = lanes_bottom + (has_lanes(problem) ? 72 : 28);

    const auto count = static_cast<double>(rows.size());
    const double lane_height = std::clamp(320 / count, 16.0, 32.0);
    Lanes lanes{{page_margin, top, page_width - page_margin, top + count * lane_height},
                lane_height};
    draw_margins(drawing, lanes, rows, per_row > 1, problem, run.plan, labels);

    const auto clock = io::Timeline::of(labels);
    const Axis time = Axis::across(view.low, view.high, lanes.plot.right - lanes.plot.left, clock);
    const double bottom =
        time.draw_below(drawing, lanes.plot,
                        time.shows_clock() ? "Time, from " + labels.start_clock
                                           : report::with_unit("Time", labels.time_unit));
    if (has_lanes(problem)) {
        const Box plot{lanes.plot.left, lanes_top, lanes.plot.right, lanes_bottom};
        time.draw_below(drawing, plot, "");
        draw_lanes(drawing, plot, time, problem, run, downtime, clock);
    }
    for (std::size_t k = 0; k < rows.size(); ++k) {
        const double y = lanes.middle(k) - lane_height / 2;
        const bool is_new_machine = k > 0 && rows[k].machine != rows[k - 1].machine;
        drawing.line({page_margin, y}, {page_width - page_margin, y},
                     is_new_machine ? style::axis : style::grid);
        // A row of several jobs adds up its pauses, so its parts are not at their true times.
        for (const auto& [machine, times] :
             std::span(downtime).first(per_row == 1 ? downtime.size() : 0)) {
            if (static_cast<double>(machine + 1) != rows[k].machine) continue;
            drawing.rectangle(
                {time.x(lanes.plot, times.low), y, time.x(lanes.plot, times.high), y + lane_height},
                downtime_style);
        }
        drawing.begin_group(tooltip_of(rows[k], labels));
        draw_row(drawing, lanes, time, view, lanes.middle(k), rows[k]);
        drawing.end_group();
    }
    return drawing.document(bottom + page_margin);
}

}  // namespace
}  // namespace svg

std::string to_svg(const Problem& problem, const Plan& plan, const Labels& labels) {
    const auto is_known = [&](const PlannedJob& step) {
        return step.index < problem.jobs.size() && step.machine < problem.machines;
    };
    if (plan.jobs.empty() && !plan.past.empty())
        throw InputError("every job has started, so there is no plan to draw");
    if (plan.jobs.empty() || plan.jobs.size() != count_jobs(problem) ||
        !std::ranges::all_of(plan.jobs, is_known)) {
        throw InputError("the plan is not one of this problem's");
    }
    return svg::gantt_chart(problem, plan, labels);
}

}  // namespace ingot
