#include <variant>

#include "formats/plan_columns.hpp"
#include "formats/table_columns.hpp"
#include "ingot/compare.hpp"
#include "ingot/io.hpp"
#include "model/job_columns.hpp"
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
    std::string out = "machines,resource,time\n";
    for (const Alternative& alternative : comparison) {
        if (alternative.front)
            append_points(out, std::to_string(alternative.machines) + ',', *alternative.front);
    }
    return out;
}

std::string to_csv(const Plan& plan) { return to_csv(plan, {}); }

std::string to_csv(const Plan& plan, const Labels& labels) {
    const std::vector<io::PlanColumn> columns = io::plan_columns(plan);
    const auto timeline = io::Timeline::of(labels);
    std::string out = "job";
    for (const io::PlanColumn& column : columns) out.append(",").append(column.name);
    out += timeline ? ",start_clock,end_clock\n" : "\n";
    for (const PlannedJob& job : plan.jobs) {
        io::append_name(out, job.name);
        const Overloaded append{
            [&](std::size_t PlannedJob::* index) { out += std::to_string(job.*index + 1); },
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
    std::string out = "from,to,time\n";
    for (const Changeover& changeover : changeovers) {
        for (const std::string& kind : {changeover.from, changeover.to}) {
            io::append_name(out, kind);
            out += ',';
        }
        io::append_cell(out, changeover.time);
        out += '\n';
    }
    return out;
}

}  // namespace ingot
