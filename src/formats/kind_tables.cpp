#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include <fmt/format.h>

#include "fit/kind_columns.hpp"
#include "fit/kind_index.hpp"
#include "formats/csv_cells.hpp"
#include "formats/plant_cells.hpp"
#include "formats/read_jobs.hpp"
#include "ingot/error.hpp"
#include "ingot/fit.hpp"
#include "model/job_columns.hpp"
#include "model/words.hpp"
#include "tables/name_lists.hpp"
#include "tables/open_rows.hpp"
#include "tables/records.hpp"
#include "tables/trials.hpp"
#include "text/text.hpp"
#include "text/units.hpp"

namespace ingot {
namespace {

io::Schema kind_schema(const ReadOptions& options) {
    std::vector<io::Schema::Field> fields{{.name = "kind", .required = true, .text = true},
                                          {.name = "time_unit", .text = true},
                                          io::machines_column(),
                                          {.name = io::mode_field, .text = true, .later = true}};
    for (const fitting::KindColumn& column : fitting::kind_columns())
        fields.push_back({.name = column.name,
                          .aliases = column.aliases,
                          .quantity = column.quantity,
                          .unitless = column.name == "weight" ? io::meaning_of_weight : ""});
    for (const JobColumn& column : job_columns()) {
        if (column.quantity != Quantity::moment && column.name != "after" && column.name != "pin")
            continue;
        fields.push_back({.name = column.name,
                          .aliases = column.aliases,
                          .later = true,
                          .unread = "it belongs in the job table"});
    }
    return {std::move(fields),
            options,
            {.noun = "kind",
             .example = R"([{"kind": "slab", "base_time": 60}, ...])",
             .label = "kind",
             .is_known =
                 [](const std::string& name) {
                     return !name.empty() && name != "#" && !name.starts_with("# ");
                 },
             .table = "kinds"}};
}

/// As in a job table, `mode` counts only where a kind has several rows, and so do its machines
/// unless there is a table of those.
void settle_kind_modes(io::Records& records, const ReadOptions& options, io::Findings& findings) {
    std::unordered_set<std::string> names;
    for (std::size_t row = 0; row < records.lines.size(); ++row)
        names.insert(caseless(io::text_of(records, row, "kind")));
    if (names.size() < records.lines.size()) return;
    io::Columns& columns = records.columns;
    if (const auto column = columns.find(io::mode_field))
        columns.pass_over(*column, "it is read only where a kind has several rows", findings);
    if (const auto column = columns.find(io::machines_field);
        column && options.machine_table.empty())
        columns.pass_over(*column, "it is read only with " + options.spellings.machine_table,
                          findings);
}

Kind kind_in(const io::Records& records, std::size_t row, io::Findings& findings) {
    const io::Columns& columns = records.columns;
    const std::size_t line = records.lines[row];
    Kind kind{.time_unit = records.stated_unit};
    for (std::size_t k = 0; k < records.text_columns.size(); ++k) {
        const std::size_t column = records.text_columns[k];
        const std::string_view text = records.texts[row * records.text_columns.size() + k];
        if (columns.field(column) == "kind") {
            kind.name = io::without_zero_decimals(text);
            if (text.empty()) findings.fault(line, columns.place(line, {}, column), "it is empty");
        } else if (columns.field(column) != "time_unit") {
            continue;
        } else if (kind.time_unit.empty()) {
            kind.time_unit = text;
        } else if (!text.empty() &&
                   io::time_unit_named(text) != io::time_unit_named(kind.time_unit)) {
            findings.fault(line, columns.place(line, {}, column),
                           fmt::format("is \"{}\", but other cells or headers say {}",
                                       io::printable(text), kind.time_unit));
        }
    }
    for (std::size_t k = 0; k < records.number_columns.size(); ++k) {
        const double value = records.values[row * records.number_columns.size() + k];
        if (std::isnan(value)) continue;
        const std::size_t column = records.number_columns[k];
        kind.numbers.emplace(columns.field(column), value);
        if (const std::string cause = fitting::fault_of(columns.field(column), value);
            !cause.empty())
            findings.fault(line, columns.place(line, {}, column), cause);
    }
    return kind;
}

}  // namespace

KindTable read_kinds(Source source, const ReadOptions& options) {
    Reading unused;
    return read_kinds(std::move(source), options, unused);
}

KindTable read_kinds(Source source, const ReadOptions& options, Reading& reading) {
    const std::string file = source.name;
    if (std::string_view(source.bytes).substr(0, 64).find("\"ingot-fit\"") !=
        std::string_view::npos)
        throw InputError(file + ": this is the report of a fit; save its kinds as .csv or .xlsx");
    const io::Schema schema = kind_schema(options);
    const auto rows = io::open_rows(std::move(source), options, schema);
    io::Findings findings;
    io::Records records =
        io::read_records(file, *rows, schema,
                         {.decimal = options.decimal, .spellings = options.spellings}, findings);
    settle_trials(records, findings);
    settle_kind_modes(records, options, findings);
    if (records.number_columns.empty() && !records.columns.find(io::machines_field)) {
        records.columns.refuse(
            "there is no base_time column, nor any other that jobs could take from their kinds");
    }
    KindTable table{{}, rows->warnings()};
    const io::MachineCells cells(options.machine_table);
    std::unordered_map<std::string, std::vector<std::size_t>> rows_of_kinds;
    for (std::size_t row = 0; row < records.lines.size() && !findings.has_enough_faults(); ++row) {
        Kind& kind = table.kinds.emplace_back(kind_in(records, row, findings));
        kind.machines = cells.at(records, row);
        kind.mode = io::kind_meant_by(io::text_of(records, row, io::mode_field));
        std::vector<std::size_t>& earlier = rows_of_kinds[caseless(kind.name)];
        const auto is_same = [&](std::size_t other) {
            return fitting::is_same_way(table.kinds[other], kind);
        };
        const std::string place = records.columns.place(records.lines[row]);
        if (std::ranges::any_of(earlier, is_same)) {
            findings.fault(
                records.lines[row], place,
                fmt::format("an earlier row has the kind \"{}\"", io::printable(kind.name)));
        } else if (earlier.size() == most_modes) {
            findings.fault(records.lines[row], place,
                           fmt::format("a kind may have at most {} modes", most_modes));
        }
        earlier.push_back(row);
    }
    reading = io::reading_of(records, findings);
    findings.throw_faults();
    if (table.kinds.empty()) throw InputError(file + ": there are no kinds below the header");
    io::add_warnings(records, findings, table.warnings);
    return table;
}

std::string to_csv(const Kinds& kinds) {
    const std::vector<std::string_view> columns = fitting::columns_to_write(kinds);
    const auto [has_machines, has_modes] = fitting::ways_to_write(kinds);
    std::string out = fmt::format("kind,{}{}{},time_unit\n", has_machines ? "machines," : "",
                                  has_modes ? "mode," : "", fmt::join(columns, ","));
    for (const Kind& kind : kinds) {
        io::append_cell(out, kind.name);
        if (has_machines) io::append_cell(out += ',', kind.machines);
        if (has_modes) io::append_cell(out += ',', kind.mode);
        for (const std::string_view column : columns) {
            out += ',';
            io::append_cell(out, fitting::number_of(kind, column));
        }
        out += ',';
        io::append_name(out, kind.time_unit);
        out += '\n';
    }
    return out;
}

}  // namespace ingot
