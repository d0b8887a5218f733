#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "fit/kind_columns.hpp"
#include "formats/keywords.hpp"
#include "formats/plan_columns.hpp"
#include "ingot/compare.hpp"
#include "ingot/error.hpp"
#include "ingot/fit.hpp"
#include "ingot/io.hpp"
#include "report/claims.hpp"
#include "report/comparison.hpp"
#include "report/phrases.hpp"
#include "report/svg/captions.hpp"
#include "report/workbook/operator_sheets.hpp"
#include "tables/name_lists.hpp"
#include "text/text.hpp"

namespace ingot {
namespace {

using xlsx::Writer;
using Headings = std::vector<Writer::Heading>;

/// A sheet of facts, each on a row of its own. None is named like a column of a plan, so that a
/// plan's workbook has only one table.
class About {
public:
    About(Writer& writer, Criterion criterion, const Labels& labels) : writer_(writer) {
        writer.add_sheet("About", Headings{{"fact", 16, true}, {"value", 28, true}});
        add("title", io::printable(labels.title, 200));
        add("criterion", io::keyword(criterion));
        add("time unit", labels.time_unit);
        add("resource unit", labels.resource_unit);
        add("currency", labels.currency);
        add("starts at", labels.start_clock);
        add("time zone", labels.time_zone);
    }

    Writer& row(const std::string& fact) {
        writer_.next_row();
        writer_.text(fact);
        return writer_;
    }
    void add(const std::string& fact, std::string_view value) {
        if (!value.empty()) row(fact).text(std::string(value));
    }
    /// A plan that was only run, and not searched for, has no method and claims nothing.
    void add(const Proof& proof) {
        if (proof.method.empty()) return;
        add("status", io::keyword(proof.status));
        row("gap").number(proof.gap);
        add("stop reason", io::keyword(proof.stop_reason));
        add("method", proof.method);
    }

private:
    Writer& writer_;
};

/// One sheet with the points of some fronts, each below the last, their bounds beside them, and a
/// chart of them all.
class FrontSheet {
public:
    /// `names` are those of the scenarios, if the fronts have any.
    FrontSheet(Writer& writer, std::span<const Front* const> fronts, const Labels& labels,
               std::string title, std::span<const std::string> names = {})
        : writer_(writer),
          prices_(labels.prices),
          several_(fronts.size() > 1),
          ends_(writer.has_clock() && fronts.front()->problem.criterion == Criterion::makespan),
          chart_{std::move(title),
                 report::with_unit("Resource", labels.resource_unit),
                 report::with_unit(
                     svg::capitalised(report::time_name(fronts.front()->problem.criterion, labels)),
                     report::unit_of_time(labels)),
                 {},
                 {HUGE_VAL, -HUGE_VAL}} {
        Headings headings{{"resource"}, {"time"}};
        if (several_)
            headings.insert(headings.begin(), names.empty()
                                                  ? Writer::Heading{"machines"}
                                                  : Writer::Heading{"scenario", 24, true});
        if (ends_) headings.push_back({"end_clock", writer.moment_width()});
        if (prices_) headings.push_back({"cost"});
        bound_column_ = headings.size();
        if (std::ranges::any_of(fronts,
                                [](const Front* front) { return !front->lower_bound.empty(); }))
            headings.insert(headings.end(), {{"bound_resource"}, {"bound_time"}});
        writer.add_sheet("Front", headings);
        for (std::size_t k = 0; k < fronts.size(); ++k)
            add(*fronts[k], names.empty() ? "" : names[k]);
        writer.add_chart(chart_);
    }

    static std::size_t rows_of(const Front& front) {
        return std::max(front.points.size(), front.lower_bound.size());
    }

private:
    void add(const Front& front, const std::string& scenario) {
        const auto& [points, bound] = std::tie(front.points, front.lower_bound);
        const auto cell = [](const std::vector<Point>& line, std::size_t k, double Point::* part) {
            return k < line.size() ? std::optional(line[k].*part) : std::nullopt;
        };
        for (std::size_t k = 0; k < rows_of(front); ++k) {
            writer_.next_row();
            if (several_)
                scenario.empty() ? writer_.count(front.problem.machines) : writer_.text(scenario);
            writer_.number(cell(points, k, &Point::resource));
            writer_.measure(cell(points, k, &Point::time));
            if (ends_) writer_.moment(cell(points, k, &Point::time));
            if (prices_)
                writer_.number(k < points.size() ? std::optional(prices_->cost_of(points[k]))
                                                 : std::nullopt);
            writer_.number(cell(bound, k, &Point::resource));
            writer_.measure(cell(bound, k, &Point::time));
        }
        const std::string name =
            several_ ? report::name_of({.machines = front.problem.machines, .name = scenario})
                     : "Best plans found";
        const std::size_t first = several_ ? 1 : 0;
        chart_.series.push_back({name, row_, points.size(), first, first + 1});
        if (!bound.empty()) {
            chart_.series.push_back({several_ ? name + ": lower bound" : "Proved lower bound", row_,
                                     bound.size(), bound_column_, bound_column_ + 1, true});
        }
        chart_.y = {std::min(chart_.y.low, (bound.empty() ? points : bound).back().time),
                    std::max(chart_.y.high, points.front().time)};
        row_ += rows_of(front);
    }

    Writer& writer_;
    std::optional<Prices> prices_;
    bool several_;
    /// Whether the time is a moment on a clock.
    bool ends_;
    Writer::Chart chart_;
    std::size_t bound_column_ = 0;
    std::size_t row_ = 1;
};

}  // namespace

std::string to_xlsx(const Plan& plan, const Labels& labels) {
    const io::PlanRows rows(plan);
    Writer writer(labels, rows.jobs().size());
    const std::vector<io::PlanColumn> columns = rows.columns();
    Headings headings{{"job", 0, true}};
    for (const PlannedJob& job : rows.jobs())
        headings[0].width = std::max(headings[0].width, io::count_characters(job.name) + 2);
    for (const io::PlanColumn& column : columns)
        headings.push_back({std::string(column.name),
                            column.quantity == Quantity::moment ? writer.moment_width() : 0});
    writer.add_sheet("Plan", headings);
    for (const PlannedJob& job : rows.jobs()) {
        writer.next_row();
        writer.text(job.name);
        for (const auto& [name, member, quantity] : columns) {
            const auto write = quantity == Quantity::moment     ? &Writer::moment
                               : quantity == Quantity::duration ? &Writer::duration
                                                                : &Writer::number;
            std::visit(
                Overloaded{[&](bool PlannedJob::* flag) { writer.flag(job.*flag); },
                           [&](std::size_t PlannedJob::* index) { writer.count(job.*index + 1); },
                           [&](std::string PlannedJob::* text) { writer.text(job.*text); },
                           [&](PlannedJob::State PlannedJob::* state) {
                               writer.text(std::string(io::keyword(job.*state)));
                           },
                           [&](auto number) { (writer.*write)(job.*number); }},
                member);
        }
    }
    About about(writer, plan.criterion, labels);
    about.row("plan's time").measure(plan.time);
    about.row("resource used").number(plan.resource);
    if (plan.bound) about.row("time's lower bound").measure(plan.bound);
    if (labels.prices)
        about.row("total cost").number(labels.prices->cost_of({plan.resource, plan.time}));
    if (plan.now) about.row("replanned at").moment(plan.now);
    if (plan.moved) about.row("jobs moved").count(plan.moved->size());
    about.add(plan.proof);
    xlsx::add_operator_sheets(writer, plan, labels);
    return writer.finish();
}

std::string to_xlsx(const Front& front, const Labels& labels) {
    if (front.points.empty()) throw InputError("the front has no points");
    Writer writer(labels, FrontSheet::rows_of(front));
    // A chart's title has no room for the sentences of a bound.
    const std::string jobs = report::jobs_text(front.problem);
    const FrontSheet sheet(writer, std::array{&front}, labels,
                           jobs + ": " + report::short_claim(front));
    About about(writer, front.problem.criterion, labels);
    if (labels.prices) about.add("total cost", report::least_cost_text(front, labels));
    about.add(front.proof);
    return writer.finish();
}

std::string to_xlsx(const Kinds& kinds) {
    const std::vector<std::string_view> columns = fitting::columns_to_write(kinds);
    const auto [has_machines, has_modes] = fitting::ways_to_write(kinds);
    Headings headings{{"kind", 16, true}};
    if (has_machines) headings.push_back({"machines", 16, true});
    if (has_modes) headings.push_back({"mode", 16, true});
    for (const std::string_view column : columns) headings.push_back({std::string(column)});
    headings.push_back({"time_unit", 0, true});
    Writer writer({}, kinds.size());
    writer.add_sheet("Kinds", headings);
    for (const Kind& kind : kinds) {
        writer.next_row();
        writer.text(kind.name);
        if (has_machines) writer.text(io::list_cell(kind.machines));
        if (has_modes) writer.text(kind.mode);
        for (const std::string_view column : columns)
            writer.number(fitting::number_of(kind, column));
        if (!kind.time_unit.empty()) writer.text(kind.time_unit);
    }
    return writer.finish();
}

std::string to_xlsx(const Comparison& comparison, const Labels& labels) {
    const Criterion criterion = report::any_front(comparison).problem.criterion;
    std::vector<const Front*> fronts;
    std::vector<std::string> names;
    std::size_t rows = 0;
    for (const Alternative& alternative : comparison) {
        if (!alternative.front) continue;
        rows += FrontSheet::rows_of(*fronts.emplace_back(&*alternative.front));
        if (!alternative.name.empty()) names.push_back(alternative.name);
    }
    Writer writer(labels, rows);
    const FrontSheet sheet(writer, fronts, labels,
                           svg::title_text(labels, report::subject_of(comparison)), names);
    About about(writer, criterion, labels);
    for (const Alternative& alternative : comparison)
        about.add("proved", report::status_text(alternative));
    return writer.finish();
}

}  // namespace ingot
