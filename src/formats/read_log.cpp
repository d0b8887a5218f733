#include <algorithm>
#include <array>
#include <limits>

#include <fmt/format.h>

#include "formats/log_checks.hpp"
#include "ingot/error.hpp"
#include "ingot/fit.hpp"
#include "model/job_columns.hpp"
#include "tables/name_lists.hpp"
#include "tables/open_rows.hpp"
#include "tables/records.hpp"

namespace ingot {
namespace {

constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// The duration and the wait, each with the two moments that give it too.
using Checks = std::array<io::Twice, 2>;

/// Refuses a log that gives no duration, and sets aside the moments that serve only as a check.
Checks check_columns(io::Columns& columns, io::Findings& findings) {
    const auto has = [&](std::string_view field) { return columns.find(field).has_value(); };
    if (!has("duration") && !has("start"))
        columns.refuse("end needs a start column; to use a header of your own, give " +
                       columns.schema().choice_for("start"));
    const Checks checks{
        {{"duration", "start", "end", columns.find("start"), columns.find("end")},
         {"wait", "release", "start", columns.find("release"), columns.find("start")}}};
    const bool gives_start = has("start") || (has("end") && has("duration"));
    const bool needs_start = !has("wait") && has("release") && gives_start;
    if (!has("wait") && !needs_start) {
        findings.warn("no waits", [&] {
            return fmt::format(
                "{}: there is no wait column, and no release and start, so no deterioration is "
                "fitted; to use a header of your own, give {}",
                columns.place(0), columns.schema().choice_for("wait"));
        });
    }
    const auto drop = [&](std::string_view field) {
        if (const auto column = columns.find(field))
            columns.set_aside(*column, "it serves at most as a check");
    };
    if (has("duration") && (!needs_start || has("start"))) drop("end");
    if (has("duration") && !needs_start) drop("start");
    if (!needs_start) drop("release");
    return checks;
}

io::Schema log_schema(const ReadOptions& options, std::function<void(io::Columns&)> check) {
    return {{{.name = "duration",
              .aliases = {"processing_time", "run_time"},
              .required = true,
              .quantity = Quantity::duration,
              .or_else = "end"},
             {.name = "wait",
              .aliases = {"waited", "waiting", "wait_time", "waiting_time"},
              .quantity = Quantity::duration},
             {.name = "resource", .aliases = {"resource_used", "gas"}},
             {.name = "kind", .text = true},
             {.name = "machine", .aliases = {"furnace"}, .text = true, .later = true},
             {.name = io::name_field, .aliases = job_columns().front().aliases, .text = true},
             {.name = "release",
              .aliases = find_job_column("release")->aliases,
              .quantity = Quantity::moment},
             {.name = "start", .aliases = {"start_time", "started"}, .quantity = Quantity::moment},
             {.name = "end",
              .aliases = {"end_time", "ended", "finish", "finished"},
              .quantity = Quantity::moment}},
            options,
            {.noun = "run",
             .example = R"([{"kind": "slab", "wait": 30, "duration": 65}, ...])",
             .label = "kind",
             .is_log = true,
             .check_columns = std::move(check)}};
}

/// A log that names no unit takes the one in which its times agree with its clocks.
void check_times(const Checks& checks, io::Records& records, io::Findings& findings) {
    const auto of_runs = io::check_twice(checks[0], records, findings);
    const auto of_waits = io::check_twice(checks[1], records, findings);
    if (of_runs && of_waits && of_runs != of_waits) {
        findings.fault(0, records.columns.place(0),
                       fmt::format("by its clock times, the durations are in {} and the waits in "
                                   "{}; end each header with its unit",
                                   of_runs->name, of_waits->name));
    } else if (const auto unit = of_runs ? of_runs : of_waits;
               unit && records.labels.time_unit.empty()) {
        records.labels.time_unit = unit->name;
        findings.guess(fmt::format("times in {}, by the clock times", unit->name));
    }
}

std::vector<LoggedRun> runs_in(const io::Records& records) {
    const io::FieldValues duration(records, "duration");
    const io::FieldValues wait(records, "wait");
    const io::FieldValues resource(records, "resource");
    const io::FieldValues release(records, "release");
    const io::FieldValues start(records, "start");
    const io::FieldValues end(records, "end");
    std::vector<LoggedRun> runs(records.lines.size());
    for (std::size_t row = 0; row < runs.size(); ++row) {
        LoggedRun& run = runs[row];
        run.kind = io::kind_meant_by(io::text_of(records, row, "kind"));
        run.machine = io::kind_meant_by(io::text_of(records, row, "machine"));
        run.duration = duration ? duration[row] : end[row] - start[row];
        run.wait = wait ? wait[row] : (start ? start[row] : end[row] - run.duration) - release[row];
        run.resource = resource[row];
        run.row = records.lines[row];
    }
    return runs;
}

/// A row that could not be read is a run with no duration.
void add_unread_rows(std::vector<LoggedRun>& runs, std::vector<std::size_t> lines) {
    lines.erase(std::ranges::unique(lines).begin(), lines.end());
    const auto read = static_cast<std::ptrdiff_t>(runs.size());
    for (const std::size_t line : lines) {
        const auto run =
            std::ranges::lower_bound(runs.begin(), runs.begin() + read, line, {}, &LoggedRun::row);
        if (run != runs.begin() + read && run->row == line) {
            run->duration = missing;
        } else {
            runs.push_back({{}, missing, missing, missing, line});
        }
    }
    std::ranges::inplace_merge(runs, runs.begin() + read, {}, &LoggedRun::row);
}

}  // namespace

LogTable read_log(Source source, const ReadOptions& options) {
    Reading unused;
    return read_log(std::move(source), options, unused);
}

LogTable read_log(Source source, const ReadOptions& options, Reading& reading) {
    const std::string file = source.name;
    io::Findings findings;
    Checks checks;
    const io::Schema schema = log_schema(
        options, [&](io::Columns& columns) { checks = check_columns(columns, findings); });
    const auto rows = io::open_rows(std::move(source), options, schema);
    const ReadOptions of_cells{.decimal = options.decimal,
                               .spellings = options.spellings,
                               .time_unit = options.time_unit,
                               .time_zone = options.time_zone};
    io::Records records = io::read_records(file, *rows, schema, of_cells, findings);
    check_times(checks, records, findings);
    reading = io::reading_of(records, findings);
    findings.throw_faults();
    LogTable table{{runs_in(records), records.labels.time_unit}, rows->warnings()};
    add_unread_rows(table.log.runs, findings.forgiven_lines());
    if (table.log.runs.empty()) throw InputError(file + ": there are no runs below the header");
    const auto [noun, skipped] = records.columns.numbering();
    table.log.row_noun = noun;
    for (LoggedRun& run : table.log.runs) run.row -= skipped;
    io::add_warnings(records, findings, table.warnings);
    return table;
}

}  // namespace ingot
