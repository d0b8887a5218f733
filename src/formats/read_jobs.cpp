#include "formats/read_jobs.hpp"

#include <cmath>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "formats/table_columns.hpp"
#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "model/changeovers.hpp"
#include "model/criteria.hpp"
#include "model/job_columns.hpp"
#include "model/words.hpp"
#include "tables/header.hpp"
#include "tables/open_rows.hpp"
#include "tables/records.hpp"
#include "tables/trials.hpp"
#include "text/text.hpp"

namespace ingot {
namespace {

constexpr std::string_view kind_field = "kind";

/// A column that the criterion does not count may hold anything, such as tonnes under `weight`.
std::vector<io::Schema::Field> job_fields(const ReadOptions& options) {
    std::vector<io::Schema::Field> fields = io::fields_of(job_columns());
    for (io::Schema::Field& field : fields) {
        const auto counts_under = find_job_column(field.name)->counts_under;
        if (counts_under == nullptr || counts_under(options.criterion)) continue;
        for (const Criterion criterion : all_criteria) {
            if (!counts_under(criterion)) continue;
            field.unread += field.unread.empty() ? "it is read only with " : " or ";
            field.unread +=
                io::spelt_with(options.spellings.criterion_choice, names_of(criterion).keyword);
        }
    }
    return fields;
}

/// Kinds and changeovers count only together.
void match_kind_column(io::Columns& columns, const ReadOptions& options, io::Findings& findings) {
    const std::string& option = options.spellings.changeovers;
    if (!options.changeovers) {
        while (const auto column = columns.find(kind_field)) {
            columns.pass_over(*column, "it is read only with " + option, findings);
        }
    } else if (!options.changeovers->empty() && !columns.find(kind_field)) {
        columns.refuse(fmt::format(
            "{} needs a kind column in the job table; to use a header of your own, give {}", option,
            columns.schema().choice_for(kind_field)));
    }
}

/// A kind that the changeovers lack may be a program's way to write no kind, or a whole number.
void respell_kinds(Problem& problem) {
    std::set<std::string> unknown;
    for (const std::string& kind : unmentioned_kinds(problem)) unknown.insert(caseless(kind));
    for (Job& job : problem.jobs) {
        if (!unknown.contains(caseless(job.kind))) continue;
        job.kind =
            io::is_missing({job.kind}) ? "" : std::string(io::without_zero_decimals(job.kind));
    }
}

void warn_of_kinds(const Problem& problem, const io::Records& records, io::Findings& findings) {
    if (!problem.changeovers.empty() && !find_job_column(kind_field)->is_set_in(problem.jobs)) {
        findings.warn("no kinds", [&] {
            return records.columns.place(0) + ": no job has a kind, so no changeover applies";
        });
    }
    std::size_t count = 0;
    for (const std::string& kind : unmentioned_kinds(problem)) {
        // The last that is worded counts the rest.
        findings.warn(
            fmt::format("kind {}", std::min(++count, io::Findings::most_faults_shown)), [&] {
                const auto job = std::ranges::find(problem.jobs, kind, &Job::kind);
                const std::size_t line =
                    records.lines[static_cast<std::size_t>(job - problem.jobs.begin())];
                return fmt::format(
                    "{}: the changeover table never mentions \"{}\", so changing to or from it "
                    "takes no time",
                    records.columns.place(line, job->name, records.columns.find(kind_field)),
                    io::printable(kind));
            });
    }
}

void drop_infinite_limits(std::vector<Job>& jobs) {
    for (Job& job : jobs) {
        if (job.deadline == HUGE_VAL) job.deadline.reset();
        if (job.due == HUGE_VAL) job.due.reset();
        if (job.deterioration_cap == HUGE_VAL) job.deterioration_cap.reset();
    }
}

void report_faults(const Problem& problem, const io::Records& records, io::Findings& findings) {
    constexpr std::size_t longest_cause = 2000;
    // A row that could not be read would be reported again, as an unknown name.
    const bool may_lack_jobs = findings.count_faults() > 0;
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
        const bool of_whole_column = !fault.job && find_job_column(fault.column) != nullptr;
        if (may_lack_jobs && (fault.column == "after" || of_whole_column)) continue;
        const auto column = fault.job ? columns.find(fault.column) : std::nullopt;
        std::string place = columns.place(line, name, column);
        if (!column && !fault.column.empty()) place += fmt::format(", {}", fault.column);
        std::string cause = io::printable(fault.cause, longest_cause);
        if (of_whole_column && !columns.find(fault.column))
            cause += "\n" + columns.place(0) + ": " + columns.advice_on(fault.column);
        findings.fault(line, place, cause);
    }
}

}  // namespace

std::string_view io::job_column_for(std::string_view header) {
    return Schema(fields_of(job_columns()), {}, {}).field_of(header);
}

JobTable read_jobs(Source source, const ReadOptions& options) {
    io::Headers unused;
    return io::read_jobs(std::move(source), options, unused);
}

JobTable io::read_jobs(Source source, const ReadOptions& options, Headers& headers) {
    const std::string name = source.name;
    const Schema schema(job_fields(options), options.columns, options.spellings);
    const auto rows = open_rows(std::move(source), options, schema);
    Findings findings;
    Records records = read_records(name, *rows, schema, options.decimal, findings);
    check_needs(job_columns(), records.columns);
    match_kind_column(records.columns, options, findings);
    settle_trials(records, findings);

    JobTable table{{take_records(job_columns(), records, findings),
                    options.criterion,
                    options.start_time,
                    options.keep_order,
                    {},
                    options.machines},
                   rows->warnings()};
    if (!records.trials.empty()) drop_infinite_limits(table.problem.jobs);
    if (options.changeovers) {
        table.problem.changeovers = *options.changeovers;
        respell_kinds(table.problem);
        warn_of_kinds(table.problem, records, findings);
    }
    if (!table.problem.jobs.empty()) report_faults(table.problem, records, findings);
    findings.throw_faults();
    if (table.problem.jobs.empty()) throw InputError(name + ": there are no jobs below the header");

    for (const JobColumn& column : job_columns()) {
        if (const auto index = records.columns.find(column.name))
            headers[column.name] = records.columns.header(*index);
    }
    add_warnings(records, findings, table.warnings);
    return table;
}

}  // namespace ingot
