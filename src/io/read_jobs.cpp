#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "io/fields.hpp"
#include "io/job_schema.hpp"
#include "io/open_rows.hpp"
#include "io/table/records.hpp"

namespace ingot {
namespace {

void check_resource_columns(const io::Columns& columns) {
    if (columns.find("compression") && !columns.find("max_resource")) {
        columns.refuse(
            "compression needs a max_resource column: the most resource that each job can take");
    }
    if (columns.find("max_resource") && !columns.find("compression")) {
        columns.refuse(
            "max_resource needs a compression column: the time that one unit of resource saves");
    }
}

/// Takes the records' names and values.
std::vector<Job> jobs_of(io::Records& records, io::Findings& findings) {
    std::vector<const io::NumberField*> fields;
    fields.reserve(records.number_columns.size());
    for (const std::size_t column : records.number_columns) {
        fields.push_back(&*std::ranges::find(io::number_fields, records.columns.field(column),
                                             &io::NumberField::name));
    }
    auto names = std::exchange(records.names, {});
    const auto values = std::exchange(records.values, {});
    std::vector<Job> jobs;
    jobs.reserve(records.lines.size());
    for (std::size_t i = 0; i < records.lines.size(); ++i) {
        Job& job = jobs.emplace_back();
        job.name = names.empty() ? std::to_string(i + 1) : std::move(names[i]);
        for (std::size_t k = 0; k < fields.size(); ++k) {
            const double value = values[i * fields.size() + k];
            if (!std::isnan(value)) {
                job.*fields[k]->member = value;
                continue;
            }
            findings.warn(fields[k]->name, [&] {
                return fmt::format(
                    "{}: is empty, so the default of {} is used",
                    records.columns.place(records.lines[i], job.name, records.number_columns[k]),
                    job.*fields[k]->member);
            });
        }
    }
    return jobs;
}

void report_faults(const Problem& problem, const io::Records& records, io::Findings& findings) {
    const io::Columns& columns = records.columns;
    for (std::size_t i = 0; i < problem.jobs.size() && !findings.has_enough_faults(); ++i) {
        if (!problem.jobs[i].name.empty()) continue;
        findings.fault(records.lines[i],
                       columns.place(records.lines[i], {}, columns.find(io::name_field)),
                       "the job has no name");
    }
    for (const Fault& fault : find_faults(problem, io::Findings::most_faults_shown + 1)) {
        const std::size_t line = fault.job ? records.lines[*fault.job] : 0;
        const std::string_view name =
            fault.job ? problem.jobs[*fault.job].name : std::string_view{};
        if (fault.job && name.empty() && fault.column == io::name_field) continue;
        const auto column = fault.job ? columns.find(fault.column) : std::nullopt;
        std::string place = columns.place(line, name, column);
        if (!column && !fault.column.empty()) place += fmt::format(", {}", fault.column);
        findings.fault(line, place, fault.cause);
    }
}

}  // namespace

JobTable read_jobs(Source source, const ReadOptions& options) {
    const std::string name = source.name;
    const io::Schema schema = io::job_schema(options.columns);
    const auto rows = io::open_rows(std::move(source), options, schema);
    io::Findings findings;
    io::Records records = io::read_records(name, *rows, schema, options.decimal, findings);
    check_resource_columns(records.columns);

    JobTable table{
        {jobs_of(records, findings), options.criterion, options.start_time, options.keep_order},
        rows->warnings()};
    if (!table.problem.jobs.empty()) report_faults(table.problem, records, findings);
    findings.throw_faults();
    if (table.problem.jobs.empty()) throw InputError(name + ": there are no jobs below the header");

    if (const std::string ignored = records.columns.not_understood(); !ignored.empty()) {
        table.warnings.push_back(fmt::format("{}: not understood, so ignored: {}", name, ignored));
    }
    for (std::string& warning : findings.warnings()) table.warnings.push_back(std::move(warning));
    return table;
}

}  // namespace ingot
