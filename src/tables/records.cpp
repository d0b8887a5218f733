#include "tables/records.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "tables/body.hpp"
#include "tables/collector.hpp"
#include "tables/header.hpp"
#include "tables/limits.hpp"
#include "tables/matrix.hpp"
#include "tables/mistaken_columns.hpp"
#include "tables/row_filter.hpp"
#include "tables/side_tables.hpp"
#include "tables/turned_rows.hpp"

namespace ingot::io {
namespace {

/// Whether rows start with a label that has no header, as R's write.table and pandas print them.
bool has_row_labels(const Row& header, const Row& first, const Schema& schema, char delimiter) {
    if (first.cells.size() != header.cells.size() + 1 || is_blank(first.cells.back())) return false;
    const Cell& label = first.cells.front();
    const auto name = std::ranges::find(
        header.cells, name_field, [&](const Cell& cell) { return schema.field_of(cell.text); });
    const bool counts =
        !label.text.empty() && label.text.find_first_not_of("0123456789") == std::string_view::npos;
    if (name == header.cells.end()) return label.quoted || (counts && delimiter != ',');
    const Cell& shifted = first.cells[static_cast<std::size_t>(name - header.cells.begin()) + 1];
    return (label.quoted && shifted.quoted) ||
           (counts && (label.quoted || delimiter == ' ' || !is_number(shifted)));
}

Row header_of(Opening& opening, const Schema& schema, std::optional<char> delimiter) {
    Row header = opening.names.view();
    // NumPy writes its header as a comment.
    const bool commented = delimiter == ' ' && header.cells.front().text == "#";
    if (!delimiter || opening.body == opening.rows.size()) return header;
    const Row& first = opening.rows[opening.body].view();
    // pandas prints the name of its index on a line of its own.
    const bool names_index =
        delimiter == ' ' && first.cells.size() == 1 && is_content(first) &&
        !is_value(first.cells.front()) && opening.body + 1 < opening.rows.size() &&
        opening.rows[opening.body + 1].view().cells.size() == header.cells.size() + 1;
    if (names_index) {
        header.cells.insert(header.cells.begin(), first.cells.front());
        ++opening.body;
    } else if (commented && first.cells.size() < header.cells.size()) {
        header.cells.erase(header.cells.begin());
    } else if (has_row_labels(header, first, schema, *delimiter)) {
        header.cells.insert(header.cells.begin(), Cell{});
    }
    return header;
}

/// Where the table lies on its sheet.
struct Frame {
    Row header;
    std::optional<std::size_t> matrix_side = std::nullopt;
    std::optional<DeclaredTable> declared = std::nullopt;
    std::vector<bool> beside = {};        // NOLINT(readability-redundant-member-init)
    std::vector<SplitMoment> split = {};  // NOLINT(readability-redundant-member-init)
};

Frame frame_of(const std::string& file, Opening& opening, const RowSource& source,
               const Schema& schema, Findings& findings) {
    if (opening.is_matrix) {
        auto [header, side] = matrix_header(opening, schema);
        return {std::move(header), side};
    }
    point_at_likeliest_header(opening, schema);
    Frame frame{header_of(opening, schema, source.delimiter())};
    const auto body = std::span(opening.rows).subspan(opening.body);
    if (body.empty()) return frame;
    frame.declared = declared_at(frame.header, body.front().view().line, source, schema);
    frame.beside =
        columns_beside(frame.header, body, frame.declared, schema,
                       file + ", " + source.place(frame.header.line, std::nullopt), findings);
    frame.split = find_split_moments(frame.header, body, schema);
    if (const std::size_t rows = opening.body - opening.header; rows > 1)
        findings.guess(fmt::format("a header of {} rows", rows));
    return frame;
}

std::string titles_in(std::span<const KeptRow> rows) {
    constexpr std::size_t most_bytes = 4096;
    std::string titles;
    for (const KeptRow& row : rows) {
        if (std::ranges::any_of(row.view().cells, is_number)) continue;
        for (const Cell& cell : row.view().cells) {
            if (titles.size() + cell.text.size() < most_bytes) titles.append(cell.text) += ' ';
        }
        titles += '\n';
    }
    return titles;
}

void warn_of_hidden_columns(const Columns& columns, const RowSource& source, Findings& findings) {
    for (std::size_t index = 0; index < columns.size(); ++index) {
        if (columns.field(index).empty() || !source.is_hidden(index)) continue;
        findings.guess("a hidden column included");
        const std::string place = columns.place_of_header(index);
        findings.warn(place, [&] {
            return fmt::format("{}: this column is hidden, but is read as {}; {} passes it over",
                               place, columns.field(index), columns.choice_to_ignore(index));
        });
    }
}

/// A table that a program writes often has every column, with defaults in those that it does not
/// use.
bool is_set(const Row& row, std::size_t column) {
    const std::string_view text = column < row.cells.size() ? row.cells[column].text : "";
    return !text.empty() && text != "1" && text != "1.0";
}

}  // namespace

std::string Records::place_at(std::size_t slot) const {
    const std::size_t row = slot / number_columns.size();
    return columns.place(lines[row], names.empty() ? std::string_view{} : names[row],
                         number_columns[slot % number_columns.size()]);
}

void Records::fault_at(std::size_t slot, Findings& findings, std::string_view cause) {
    const std::size_t row = slot / number_columns.size();
    fault(lines[row], names.empty() ? std::string_view{} : names[row],
          number_columns[slot % number_columns.size()], findings, [&] { return cause; });
}

std::string_view text_of(const Records& records, std::size_t row, std::string_view field) {
    const std::vector<std::size_t>& columns = records.text_columns;
    const auto column = std::ranges::find(columns, records.columns.find(field));
    if (column == columns.end()) return {};
    return records.texts[row * columns.size() + static_cast<std::size_t>(column - columns.begin())];
}

FieldValues::FieldValues(const Records& records, std::string_view field) {
    const auto& columns = records.number_columns;
    const auto column = std::ranges::find(columns, records.columns.find(field));
    if (column == columns.end()) return;
    values_.reserve(records.lines.size());
    for (auto slot = static_cast<std::size_t>(column - columns.begin());
         slot < records.values.size(); slot += columns.size())
        values_.push_back(records.values[slot]);
}

Records read_records(const std::string& file, RowSource& sheet, const Schema& schema,
                     const ReadOptions& options, Findings& findings) {
    if (options.decimal && options.decimal != '.' && options.decimal != ',')
        throw InputError("the decimal mark must be '.' or ','");
    Opening opening = read_opening(sheet, schema);
    if (opening.rows.empty())
        throw InputError(
            fmt::format("{}: it is empty, so there are no {}s", file, schema.subject().noun));
    std::unique_ptr<RowSource> turned;
    if (opening.is_turned) {
        turned = std::make_unique<TurnedRows>(std::move(opening.rows), &sheet);
        opening = read_opening(*turned, schema, false);
        findings.guess("the table transposed");
        findings.warn("turned", [&] {
            return fmt::format(
                "{}: its headers run down the side, so it is read transposed, with a {} in each "
                "column",
                file, schema.subject().noun);
        });
    }
    RowSource& source = turned ? *turned : sheet;
    Frame frame = frame_of(file, opening, source, schema, findings);
    Records records{
        std::move(turned),
        {file, source, schema, frame.header, frame.beside, frame.matrix_side, frame.split}};
    const std::span<const KeptRow> first_rows = opening.rows;
    records.titles = titles_in(first_rows.first(opening.header));
    std::optional<Diagonal> diagonal;
    if (opening.is_matrix) {
        skip_descriptions(opening, records.columns, findings);
        diagonal.emplace(records.columns);
    }
    pass_over_mistaken(records.columns, first_rows.subspan(opening.body), findings);
    if (const auto& check = schema.subject().check_columns) check(records.columns);
    std::vector<Columns::Unread> unread = records.columns.pass_over_unread(findings);
    Collector collector(records, options, opening.is_matrix, findings);
    collector.reserve(std::min(source.estimate_rows(records.columns.size()), most_jobs));
    RowFilter filter(records, source.delimiter(), findings);

    for (const KeptRow& title : first_rows.first(opening.header)) filter.check_title(title.view());
    Body body(first_rows.subspan(opening.body), source, records.columns, std::move(frame.beside),
              frame.declared, findings);
    findings.forgive(schema.subject().is_log);
    std::vector<std::string> joined_cells;
    const std::size_t rows_to_keep = schema.subject().is_log       ? first_rows.size()
                                     : schema.subject().keeps_rows ? most_kept_rows + 1
                                                                   : 0;
    for (Row row; !findings.has_enough_faults() && body.next(row);) {
        if (!filter.admits(row)) continue;
        if (diagonal) diagonal->clear_cross(row);
        if (!frame.split.empty()) join_split_moments(frame.split, row, joined_cells);
        if (records.first_rows.size() < rows_to_keep) records.first_rows.emplace_back(row);
        collector.add(row);
        for (Columns::Unread& column : unread)
            column.is_set = column.is_set || is_set(row, column.index);
    }
    findings.forgive(false);
    filter.finish();
    collector.finish(source.delimiter());
    warn_of_hidden_columns(records.columns, source, findings);
    for (const auto& [index, cause, set] : unread) {
        if (set) records.columns.pass_over(index, cause, findings);
    }
    for (const std::string& guess : sheet.guesses()) findings.guess(guess);
    return records;
}

Reading reading_of(const Records& records, const Findings& findings) {
    Reading reading{.labels = records.labels, .stated_unit = records.stated_unit};
    records.columns.describe(reading);
    findings.describe(reading);
    return reading;
}

void add_warnings(const Records& records, const Findings& findings,
                  std::vector<std::string>& warnings) {
    if (const std::string ignored = records.columns.not_understood(); !ignored.empty()) {
        warnings.push_back(
            fmt::format("{}: not understood, so ignored: {}", records.columns.place(0), ignored));
    }
    for (std::string& warning : findings.warnings()) warnings.push_back(std::move(warning));
}

}  // namespace ingot::io
