#include <algorithm>
#include <functional>
#include <initializer_list>
#include <variant>

#include "formats/table_columns.hpp"
#include "ingot/compare.hpp"
#include "ingot/io.hpp"
#include "model/job_columns.hpp"

namespace ingot {
namespace {

struct PlanColumn {
    std::string_view name;
    std::variant<double PlannedJob::*, Limit PlannedJob::*, bool PlannedJob::*> member;
};

/// Those that apply to the plan, beyond the five that every plan has.
std::vector<PlanColumn> shop_columns(const Plan& plan) {
    std::vector<PlanColumn> columns;
    const auto add_if = [&](auto sign, std::initializer_list<PlanColumn> more) {
        const auto has_sign = [&](const PlannedJob& job) {
            return static_cast<bool>(std::invoke(sign, job));
        };
        if (plan.shop && std::ranges::any_of(plan.jobs, has_sign))
            columns.insert(columns.end(), more);
    };
    using Row = PlannedJob;
    add_if(&Row::changeover, {{"changeover", &Row::changeover}});
    add_if(&Row::release, {{"idle", &Row::idle}, {"release", &Row::release}});
    add_if(&Row::deadline, {{"deadline", &Row::deadline}});
    add_if(&Row::cold, {{"cold", &Row::cold}});
    add_if(&Row::deadline, {{"deadline_binds", &Row::deadline_binds}});
    add_if([](const Row& job) { return job.weight != 1; }, {{"weight", &Row::weight}});
    add_if(&Row::due, {{"due", &Row::due}, {"late", &Row::late}});
    return columns;
}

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

std::string to_csv(const Plan& plan) {
    const std::vector<PlanColumn> more = shop_columns(plan);
    std::string out = "job,start,duration,end,resource";
    if (plan.machines > 1) out += ",machine";
    for (const PlanColumn& column : more) out.append(",").append(column.name);
    out += '\n';
    for (const PlannedJob& job : plan.jobs) {
        io::append_name(out, job.name);
        for (const double value : {job.start, job.duration, job.end, job.resource}) {
            out += ',';
            io::append_cell(out, value);
        }
        if (plan.machines > 1) out.append(",").append(std::to_string(job.machine + 1));
        for (const PlanColumn& column : more) {
            out += ',';
            std::visit([&](auto member) { io::append_cell(out, job.*member); }, column.member);
        }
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
