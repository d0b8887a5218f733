#include <algorithm>
#include <limits>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "ingot/fit.hpp"
#include "model/job_columns.hpp"
#include "tables/name_lists.hpp"
#include "tables/open_rows.hpp"
#include "tables/records.hpp"

namespace ingot {
namespace {

constexpr double missing = std::numeric_limits<double>::quiet_NaN();

/// Refuses a log that gives no wait or no duration, and sets aside the moments that give neither.
void check_columns(io::Columns& columns) {
    const auto has = [&](std::string_view field) { return columns.find(field).has_value(); };
    const auto refuse = [&](std::string_view cause, std::string_view field) {
        columns.refuse(fmt::format("{}; to use a header of your own, give {}", cause,
                                   columns.schema().choice_for(field)));
    };
    const bool gives_start = has("start") || (has("end") && has("duration"));
    if (!has("duration") && !has("start")) refuse("end needs a start column", "start");
    if (!has("wait") && !(has("release") && gives_start))
        refuse("there is no wait column, and no release and start", "wait");
    const auto drop = [&](std::string_view field) {
        if (const auto column = columns.find(field)) columns.set_aside(*column, "it is not needed");
    };
    if (has("duration") && (has("wait") || has("start"))) drop("end");
    if (has("duration") && has("wait")) drop("start");
    if (has("wait")) drop("release");
}

io::Schema log_schema(const ReadOptions& options) {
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
            options.columns,
            options.spellings,
            {.noun = "run",
             .example = R"([{"kind": "slab", "wait": 30, "duration": 65}, ...])",
             .label = "kind",
             .is_log = true,
             .check_columns = check_columns},
            options.ignored_columns};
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
    const io::Schema schema = log_schema(options);
    const auto rows = io::open_rows(std::move(source), options, schema);
    io::Findings findings;
    const ReadOptions of_cells{.decimal = options.decimal,
                               .spellings = options.spellings,
                               .time_unit = options.time_unit,
                               .time_zone = options.time_zone};
    const io::Records records = io::read_records(file, *rows, schema, of_cells, findings);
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
