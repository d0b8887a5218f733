#include <variant>

#include <fmt/format.h>

#include "formats/keywords.hpp"
#include "formats/plan_columns.hpp"
#include "formats/table_columns.hpp"
#include "ingot/compare.hpp"
#include "ingot/io.hpp"
#include "model/job_columns.hpp"
#include "model/plant_columns.hpp"
#include "text/timeline.hpp"

namespace ingot {
namespace {

void append_points(std::string& out, std::string_view lead, const Front& front) {
    for (const Point& point : front.points) {
        io::append_cell(out += lead, point.resource);
        io::append_cell(out += ',', point.time);
        out += '\n';
    }
}

}  // namespace

std::string to_csv(const Front& front) {
    std::string out = "resource,time\n";
    append_points(out, "", front);
    return out;
}

std::string to_csv(const Comparison& comparison) {
    const bool has_names = !comparison.empty() && !comparison.front().name.empty();
    std::string out = has_names ? "scenario,machines,resource,time\n" : "machines,resource,time\n";
    for (const Alternative& alternative : comparison) {
        std::string lead;
        if (has_names) io::append_name(lead, alternative.name);
        lead += fmt::format("{}{},", has_names ? "," : "", alternative.machines);
        if (alternative.front) append_points(out, lead, *alternative.front);
    }
    return out;
}

std::string to_csv(const Plan& plan) { return to_csv(plan, {}); }

std::string to_csv(const Plan& plan, const Labels& labels) {
    const io::PlanRows rows(plan);
    const std::vector<io::PlanColumn> columns = rows.columns();
    const auto timeline = io::Timeline::of(labels);
    std::string out = "job";
    for (const io::PlanColumn& column : columns) out.append(",").append(column.name);
    out += timeline ? ",start_clock,end_clock\n" : "\n";
    for (const PlannedJob& job : rows.jobs()) {
        io::append_name(out, job.name);
        const Overloaded append{
            [&](std::size_t PlannedJob::* index) { out += std::to_string(job.*index + 1); },
            [&](std::string PlannedJob::* text) { io::append_name(out, job.*text); },
            [&](PlannedJob::State PlannedJob::* state) { out += io::keyword(job.*state); },
            [&](auto member) { io::append_cell(out, job.*member); }};
        for (const io::PlanColumn& column : columns) {
            out += ',';
            std::visit(append, column.member);
        }
        if (timeline)
            out += ',' + timeline->full_text(job.start) + ',' + timeline->full_text(job.end);
        out += '\n';
    }
    return out;
}

std::string to_csv(const Problem& problem) { return io::table_csv(job_columns(), problem.jobs); }

std::string to_csv(const std::vector<Changeover>& changeovers) {
    const bool has_resource =
        std::ranges::any_of(changeovers, [](const Changeover& each) { return each.resource != 0; });
    const bool has_machines = std::ranges::any_of(
        changeovers, [](const Changeover& each) { return !each.machines.empty(); });
    std::string out = fmt::format("from,to,time{}{}\n", has_resource ? ",resource" : "",
                                  has_machines ? ",machine" : "");
    for (const Changeover& changeover : changeovers) {
        for (const std::string& kind : {changeover.from, changeover.to}) {
            io::append_name(out, kind);
            out += ',';
        }
        io::append_cell(out, changeover.time);
        if (has_resource) io::append_cell(out += ',', changeover.resource);
        if (has_machines) io::append_cell(out += ',', changeover.machines);
        out += '\n';
    }
    return out;
}

std::string to_csv(const std::vector<Machine>& machines) {
    return io::table_csv(machine_columns(), machines);
}

std::string to_csv(const std::vector<Downtime>& downtime) {
    return io::table_csv(downtime_columns(), downtime);
}

}  // namespace ingot
