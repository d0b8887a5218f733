#include "tables/mistaken_columns.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "text/header_unit.hpp"
#include "text/text.hpp"

namespace ingot::io {
namespace {

/// A physical unit that the header names, or that the format of a cell shows; empty if none does.
std::string physical_unit(const Columns& columns, std::size_t index,
                          std::span<const KeptRow> rows) {
    const bool is_factor = columns.schema().field(columns.field(index)).quantity == Quantity::rate;
    const auto counts = [&](const HeaderUnit& unit) {
        return unit.is_physical || (is_factor && unit.per_time);
    };
    if (const HeaderUnit unit = unit_of(columns.header(index)); counts(unit)) return unit.bracketed;
    for (const KeptRow& row : rows) {
        const std::string_view shown = cell_at(row.view(), index).unit;
        if (!shown.empty() && counts(unit_of(fmt::format("({})", shown))))
            return std::string(shown);
    }
    return {};
}

/// The first text in a column that has no number; empty if it has one, or holds nothing.
std::string_view text_alone(std::size_t index, std::span<const KeptRow> rows) {
    std::string_view first;
    for (const KeptRow& row : rows) {
        const Cell& cell = cell_at(row.view(), index);
        if (is_value(cell)) return {};
        if (first.empty() && is_content(row.view()) && !is_missing(cell)) first = cell.text;
    }
    return first;
}

}  // namespace

void pass_over_mistaken(Columns& columns, std::span<const KeptRow> first_rows, Findings& findings) {
    const Schema& schema = columns.schema();
    for (std::size_t index = 0; index < columns.size(); ++index) {
        const Schema::Field& field = schema.field(columns.field(index));
        if (field.name.empty() || field.text || !field.unread.empty() ||
            !schema.chosen_header(field.name).empty())
            continue;
        if (!field.unitless.empty()) {
            const std::string unit = physical_unit(columns, index, first_rows);
            if (unit.empty()) continue;
            columns.pass_over(
                index,
                fmt::format("its unit is {}, but {} is {}; to read it so all the same, give {}",
                            printable(unit), field.name, field.unitless,
                            schema.choice_for(field.name)),
                findings);
        } else if (schema.subject().is_log && field.quantity == Quantity::plain) {
            const std::string_view text = text_alone(index, first_rows);
            if (text.empty()) continue;
            columns.pass_over(
                index,
                fmt::format("it holds text such as \"{}\", but {} is a number; {} says so",
                            printable(text), field.name, columns.choice_to_ignore(index)),
                findings);
        }
    }
}

}  // namespace ingot::io
