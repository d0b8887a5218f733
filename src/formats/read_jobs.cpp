#include <utility>

#include <fmt/format.h>

#include "formats/table_columns.hpp"
#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "model/job_columns.hpp"
#include "tables/open_rows.hpp"
#include "tables/records.hpp"

namespace ingot {
namespace {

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
    const io::Schema schema(io::fields_of(job_columns()), options.columns, options.spellings);
    const auto rows = io::open_rows(std::move(source), options, schema);
    io::Findings findings;
    io::Records records = io::read_records(name, *rows, schema, options.decimal, findings);
    io::check_needs(job_columns(), records.columns);

    JobTable table{{io::take_records(job_columns(), records, findings), options.criterion,
                    options.start_time, options.keep_order},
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
