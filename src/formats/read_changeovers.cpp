#include <algorithm>
#include <cmath>
#include <unordered_set>
#include <utility>

#include <fmt/format.h>

#include "formats/matrix_corner.hpp"
#include "formats/plant_cells.hpp"
#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "model/changeover_list.hpp"
#include "model/machine_names.hpp"
#include "model/words.hpp"
#include "tables/formula_guard.hpp"
#include "tables/open_rows.hpp"
#include "tables/records.hpp"
#include "tables/trials.hpp"
#include "text/text.hpp"

namespace ingot {
namespace {

constexpr std::size_t longest_cause = 200;

io::Schema changeover_schema(const ReadOptions& options) {
    return {{{.name = "time",
              .aliases = {"changeover", "changeover_time", "setup", "setup_time", "duration",
                          "minutes"},
              .required = true,
              .quantity = Quantity::duration},
             {.name = "from",
              .aliases = {"from_kind", "previous"},
              .required = true,
              .text = true,
              .leads_header = true},
             {.name = "to",
              .aliases = {"to_kind", "next"},
              .required = true,
              .text = true,
              .leads_header = true},
             {.name = "resource", .aliases = {"gas"}, .later = true},
             io::machines_column()},
            options,
            {.noun = "changeover",
             .example = R"([{"from": "slab", "to": "bloom", "time": 10}, ...])",
             .label = "from",
             .matrix_cell = "time",
             .side_only = start_kind,
             .table = "changeovers"}};
}

/// A column of a matrix with no number in it, and whose header is not down the side, holds remarks.
void settle_matrix(io::Records& records, io::Findings& findings) {
    const std::size_t width = records.number_columns.size();
    for (std::size_t k = 0; k < records.trials.size(); ++k) {
        const io::Trial& trial = records.trials[k];
        if (trial.findings.count_faults() == 0) continue;
        bool is_kind =
            std::ranges::count(records.texts, caseless(records.columns.header(trial.column)),
                               caseless) > 0;
        for (std::size_t at = k; at < records.values.size(); at += width)
            is_kind = is_kind || !std::isnan(records.values[at]);
        if (is_kind) {
            findings.add_faults(trial.findings);
        } else {
            records.columns.pass_over(trial.column, "no cell in it is a number", findings);
        }
    }
}

void refuse_too_many_kinds(const io::Records& records) {
    std::unordered_set<std::string> kinds{start_kind};
    const auto add = [&](const std::string& kind) {
        kinds.insert(caseless(kind));
        if (kinds.size() <= most_kinds + 1) return;
        throw InputError(fmt::format("{}: changeovers may have at most {} kinds",
                                     records.columns.place(0), most_kinds));
    };
    for (const io::Trial& trial : records.trials) {
        if (records.columns.field(trial.column) == "time")
            add(records.columns.header(trial.column));
    }
    for (std::size_t row = 0; row < records.lines.size(); ++row) {
        for (const std::string_view field : {"from", "to"}) {
            if (records.columns.find(field)) add(std::string(io::text_of(records, row, field)));
        }
    }
}

/// A row with no time is a note, unless its label is across the top too.
void warn_of_notes(const ChangeoverMatrix& matrix, const io::Records& records,
                   io::Findings& findings) {
    std::unordered_set<std::string> top{start_kind, ""};
    for (const std::string& kind : matrix.to) top.insert(caseless(kind));
    const std::size_t width = matrix.to.size();
    for (std::size_t row = 0; row < matrix.from.size(); ++row) {
        const auto times = std::span(matrix.times).subspan(row * width, width);
        if (!std::ranges::all_of(times, [](double time) { return std::isnan(time); }) ||
            top.contains(caseless(matrix.from[row])))
            continue;
        findings.warn("no times", [&] {
            return fmt::format("{}: \"{}\" has no times, so it is left out",
                               records.columns.place(records.lines[row]),
                               io::printable(matrix.from[row]));
        });
    }
}

/// Turns a matrix that has the next kinds down its side, and returns whether it has.
bool settle_direction(ChangeoverMatrix& matrix, const io::Records& records,
                      io::Findings& findings) {
    const io::Columns& columns = records.columns;
    const io::Side side =
        io::side_of_matrix(columns.header(columns.find("from").value_or(0)), records.titles);
    if (side == io::Side::before) return false;
    findings.warn("corner", [&] {
        return columns.place(0) +
               (side == io::Side::after
                    ? R"(: the kinds down the side are read as "to", as the corner or the title says)"
                    : R"(: the kinds down the side are read as "from"; if they are "to", write to\from in the corner)");
    });
    if (side == io::Side::doubtful) return false;
    ChangeoverMatrix turned{.from = std::move(matrix.to), .to = std::move(matrix.from)};
    turned.times.reserve(matrix.times.size());
    for (std::size_t from = 0; from < turned.from.size(); ++from) {
        for (std::size_t to = 0; to < turned.to.size(); ++to)
            turned.times.push_back(matrix.times[to * turned.from.size() + from]);
    }
    matrix = std::move(turned);
    return true;
}

ChangeoverMatrix take_matrix(io::Records& records) {
    ChangeoverMatrix matrix{.from = std::move(records.texts), .times = std::move(records.values)};
    for (const std::size_t column : records.number_columns)
        matrix.to.emplace_back(io::without_formula_guard(records.columns.header(column), false));
    return matrix;
}

/// A list has one changeover in each row.
std::vector<Changeover> take_list(io::Records& records, const ReadOptions& options,
                                  io::Findings& findings) {
    const io::FieldValues times(records, "time");
    const io::FieldValues resources(records, "resource");
    const io::MachineCells cells(options.machine_table);
    const MachineNames names(
        {.machines = options.machines, .machine_table = options.machine_table});
    // Without a table or a count of machines, the caller's problem has the last word.
    const bool knows_machines = options.machines > 1 || !options.machine_table.empty();
    std::vector<Changeover> list;
    std::vector<std::size_t> lines;
    for (std::size_t row = 0; row < records.lines.size(); ++row) {
        if (std::isnan(times[row]) && std::isnan(resources[row])) continue;
        const auto number = [](double value) { return std::isnan(value) ? 0 : value; };
        list.push_back({std::string(io::text_of(records, row, "from")),
                        std::string(io::text_of(records, row, "to")), number(times[row]),
                        number(resources[row]), cells.at(records, row)});
        lines.push_back(records.lines[row]);
        if (const std::string cause = names.why_unknown(list.back().machines);
            knows_machines && !cause.empty()) {
            findings.fault(
                lines.back(),
                records.columns.place(lines.back(), {}, records.columns.find(io::machines_field)),
                io::printable(cause, longest_cause));
        }
    }
    records.lines = std::move(lines);
    return list;
}

void report_faults(const ChangeoverList& changeovers, bool is_matrix, bool is_turned,
                   const io::Records& records, io::Findings& findings) {
    const std::size_t width = is_matrix ? records.number_columns.size() : 1;
    changeovers.find_faults([&](const ChangeoverList::Entry& entry, const std::string& cause) {
        const std::size_t height = records.lines.size();
        const std::size_t line =
            records.lines[is_turned ? entry.index % height : entry.index / width];
        const std::size_t column =
            records.number_columns[is_turned ? entry.index / height : entry.index % width];
        findings.fault(
            line, records.columns.place(line, {}, is_matrix ? std::optional(column) : std::nullopt),
            io::printable(
                fmt::format("the changeover from '{}' to '{}' {}", entry.from, entry.to, cause),
                longest_cause));
        return !findings.has_enough_faults();
    });
}

}  // namespace

ChangeoverTable read_changeovers(Source source, const ReadOptions& options) {
    Reading unused;
    return read_changeovers(std::move(source), options, unused);
}

ChangeoverTable read_changeovers(Source source, const ReadOptions& options, Reading& reading) {
    const std::string file = source.name;
    const io::Schema schema = changeover_schema(options);
    const auto rows = io::open_rows(std::move(source), options, schema);
    io::Findings findings;
    const ReadOptions of_cells{
        .decimal = options.decimal, .spellings = options.spellings, .time_unit = options.time_unit};
    io::Records records = io::read_records(file, *rows, schema, of_cells, findings);
    refuse_too_many_kinds(records);
    const bool is_matrix = !records.columns.find("to");
    ChangeoverTable table{.warnings = rows->warnings()};
    bool is_turned = false;
    if (is_matrix) {
        settle_matrix(records, findings);
        table.matrix = take_matrix(records);
        warn_of_notes(table.matrix, records, findings);
        is_turned = settle_direction(table.matrix, records, findings);
    } else {
        settle_trials(records, findings);
        table.changeovers = take_list(records, options, findings);
    }
    const ChangeoverList changeovers(table.changeovers, table.matrix);
    report_faults(changeovers, is_matrix, is_turned, records, findings);
    reading = io::reading_of(records, findings);
    findings.throw_faults();
    if (changeovers.size() == 0)
        findings.warn("none", [&] { return file + ": it lists no changeovers"; });
    io::add_warnings(records, findings, table.warnings);
    if (is_matrix && table.matrix.times.size() <= options.most_listed_cells)
        table.changeovers = all_listed({}, std::exchange(table.matrix, {}));
    return table;
}

}  // namespace ingot
