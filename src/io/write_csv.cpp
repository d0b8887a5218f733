#include <algorithm>
#include <initializer_list>

#include "ingot/io.hpp"
#include "io/fields.hpp"
#include "io/formula_guard.hpp"
#include "io/number.hpp"
#include "io/table/totals.hpp"

namespace ingot {
namespace {

/// Semicolons and tabs count too: a spreadsheet may split on them, and so start a formula.
/// Bare, a name that starts with # would be a comment.
bool needs_quotes(std::string_view name) {
    return name.find_first_of(",;\t\"\r\n") != std::string_view::npos || name.starts_with(' ') ||
           name.ends_with(' ') || name.starts_with('#') || io::has_wide_sign(name);
}

void append_name(std::string& out, std::string_view name, bool guarded) {
    const bool quoted = needs_quotes(name);
    if (quoted) out += '"';
    if (guarded) out += io::formula_guard;
    for (const char character : name) {
        if (character == '"') out += '"';
        out += character;
    }
    if (quoted) out += '"';
}

void append_cell(std::string& out, double value) {
    out += ',';
    io::append_number(out, value);
}

/// The fields of a job table, less `min_resource` and `unit_cost` where no job sets them.
std::vector<io::NumberField> fields_in_use(const std::vector<Job>& jobs) {
    const Job defaults;
    std::vector<io::NumberField> fields;
    for (const io::NumberField& field : io::number_fields) {
        const auto is_set = [&](const Job& job) {
            return job.*field.member != defaults.*field.member;
        };
        const bool optional = field.member == &Job::min_resource || field.member == &Job::unit_cost;
        if (!optional || std::any_of(jobs.begin(), jobs.end(), is_set)) fields.push_back(field);
    }
    return fields;
}

}  // namespace

std::string to_csv(const Front& front) {
    std::string out = "resource,time\n";
    for (const Point& point : front.points) {
        io::append_number(out, point.resource);
        append_cell(out, point.time);
        out += '\n';
    }
    return out;
}

std::string to_csv(const Plan& plan) {
    std::string out = "job,start,duration,end,resource\n";
    for (const PlannedJob& job : plan.jobs) {
        append_name(out, job.name, io::needs_formula_guard(job.name));
        for (const double value : {job.start, job.duration, job.end, job.resource}) {
            append_cell(out, value);
        }
        out += '\n';
    }
    return out;
}

std::string to_csv(const Problem& problem) {
    const std::vector<io::NumberField> fields = fields_in_use(problem.jobs);
    std::string out(io::name_field);
    for (const io::NumberField& field : fields) out.append(",").append(field.name);
    out += '\n';
    for (const Job& job : problem.jobs) {
        append_name(out, job.name,
                    io::needs_formula_guard(job.name) || io::is_totals_label(job.name));
        for (const io::NumberField& field : fields) append_cell(out, job.*field.member);
        out += '\n';
    }
    return out;
}

}  // namespace ingot
