#include "formats/read_settings.hpp"

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "tables/cells.hpp"
#include "tables/formula_guard.hpp"
#include "tables/open_rows.hpp"
#include "text/number.hpp"
#include "text/text.hpp"
#include "text/units.hpp"

namespace ingot::io {
namespace {

std::string name_in(const Cell& cell) {
    std::string name = lower_case(narrowed(trimmed(without_formula_guard(cell.text, true))));
    std::ranges::replace_if(name, [](char byte) { return byte == '_' || byte == ' '; }, '-');
    return name.erase(0, name.find_first_not_of('-'));
}

/// As it would be typed on the command line.
std::string value_in(const Cell& cell) {
    const auto number = cell.kind == Cell::Kind::number ? parse_number(cell.text) : std::nullopt;
    if (number && cell.percent) return fmt::format("{:.15g}%", 100 * *number);
    std::string value(trimmed(without_formula_guard(cell.text, cell.quoted)));
    return number && time_unit_named(cell.unit) ? fmt::format("{} {}", value, cell.unit) : value;
}

}  // namespace

std::vector<PlacedSetting> read_settings(Source source, const std::optional<std::string>& sheet) {
    const std::string file = source.name;
    const ReadOptions options{.sheet = sheet};
    const Schema schema({{.name = "setting", .aliases = {"option"}, .required = true, .text = true},
                         {.name = "value", .required = true, .text = true}},
                        options,
                        {.noun = "setting",
                         .example = R"([{"setting": "budget", "value": 300}, ...])",
                         .label = "setting"});
    const auto rows = open_rows(std::move(source), options, schema);
    std::vector<PlacedSetting> settings;
    std::optional<std::size_t> names;
    std::size_t values = 0;
    std::size_t width = 0;
    bool is_empty = true;
    for (Row row; rows->next(row);) {
        if (!is_content(row)) continue;
        is_empty = false;
        if (!names) {
            for (std::size_t k = 0; k < row.cells.size() && schema.is_header(row); ++k) {
                if (schema.field_at(row, k) == "setting") names = k;
                if (schema.field_at(row, k) == "value") values = k;
            }
            width = row.cells.size();
            continue;
        }
        const std::string name = name_in(cell_at(row, *names));
        const Cell& value = cell_at(row, values);
        if (name.empty() && is_blank(value)) continue;
        const std::string place =
            fmt::format("{}, {}{}{}", file, rows->place(row.line, std::nullopt),
                        name.empty() ? "" : ", ", printable(name));
        const auto refuse = [&](const std::string& cause) {
            throw InputError(fmt::format("{}: {}", place, cause));
        };
        if (name.empty()) refuse("there is a value, but no setting");
        if (value.kind == Cell::Kind::error) refuse("its value is " + printable(value.text));
        if (rows->delimiter() && !is_blank(cell_at(row, width)))
            refuse(fmt::format("it has more cells than the header; put a value with '{}' in quotes",
                               *rows->delimiter()));
        settings.push_back({name, value_in(value), place});
    }
    if (!names && !is_empty)
        throw InputError(file +
                         ": a table of settings needs a row with the headers setting and value");
    return settings;
}

}  // namespace ingot::io
