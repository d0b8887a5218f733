#pragma once

#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "formats/csv_cells.hpp"
#include "model/column.hpp"
#include "model/large_buffers.hpp"
#include "tables/name_lists.hpp"
#include "tables/records.hpp"

// Any list of columns as a table: in from the reader's records, and out as CSV.

namespace ingot::io {

template <class Record>
std::vector<Schema::Field> fields_of(const ColumnList<Record>& columns) {
    std::vector<Schema::Field> fields;
    fields.reserve(columns.size());
    for (const Column<Record>& column : columns) {
        fields.push_back({column.name,
                          column.aliases,
                          column.presence == Presence::required,
                          column.holds_text(),
                          column.template holds<Names>(),
                          column.version > 1,
                          {},
                          {},
                          column.quantity,
                          column.day_rule});
    }
    return fields;
}

/// Throws InputError if the table has a column without the one that it needs.
template <class Record>
void check_needs(const ColumnList<Record>& columns, const Columns& found) {
    for (const Column<Record>& column : columns) {
        if (column.needs.empty() || !found.find(column.name) || found.find(column.needs)) continue;
        const auto needed = std::ranges::find(columns, column.needs, &Column<Record>::name);
        found.refuse(std::string(column.name) + " needs a " + std::string(column.needs) +
                     " column: " + std::string(needed->meaning));
    }
}

/// Warns that a record's cell of a number column is empty.
void warn_of_default(const Records& records, std::size_t row, std::string_view name,
                     std::size_t column, double fallback, Findings& findings);

/// Takes the cells out of `records`. With no column of names, each is named by its position. An
/// empty cell is no limit, no name or no names; for any other number it is the default, with a
/// warning in the paper's columns. With a `blank`, the defaults are its numbers, and give none.
template <class Record>
std::vector<Record> take_records(const ColumnList<Record>& columns, Records& records,
                                 Findings& findings, const Record* blank = nullptr) {
    const auto columns_at = [&](const std::vector<std::size_t>& indices) {
        std::vector<const Column<Record>*> found;
        found.reserve(indices.size());
        for (const std::size_t index : indices) {
            const auto column =
                std::ranges::find(columns, records.columns.field(index), &Column<Record>::name);
            found.push_back(column == columns.end() ? nullptr : &*column);
        }
        return found;
    };
    const auto numbers = columns_at(records.number_columns);
    const auto texts = columns_at(records.text_columns);
    const auto name = std::get<std::string Record::*>(columns.front().member);
    auto names = std::exchange(records.names, {});
    const auto values = std::exchange(records.values, {});

    std::vector<Record> result;
    reserve_to_fill(result, records.lines.size());
    result.resize(records.lines.size(), blank != nullptr ? *blank : Record{});
    for (std::size_t k = 0; k < texts.size(); ++k) {
        if (texts[k] == nullptr) continue;
        const auto cell = [&](std::size_t row) -> auto& {
            return records.texts[row * texts.size() + k];
        };
        if (const auto* list = std::get_if<Names Record::*>(&texts[k]->member)) {
            const Names& others = records.columns.schema().field(texts[k]->name).known_names;
            const KnownNames known(others.empty() ? names : others, result.size());
            for (std::size_t row = 0; row < result.size(); ++row)
                result[row].** list = known.read(cell(row));
        } else {
            const auto text = std::get<std::string Record::*>(texts[k]->member);
            for (std::size_t row = 0; row < result.size(); ++row)
                result[row].*text = std::move(cell(row));
        }
    }
    for (std::size_t row = 0; row < result.size(); ++row) {
        Record& record = result[row];
        record.*name = names.empty() ? std::to_string(row + 1) : std::move(names[row]);
        for (std::size_t k = 0; k < numbers.size(); ++k) {
            if (numbers[k] == nullptr) continue;
            const double value = values[row * numbers.size() + k];
            if (const auto* limit = std::get_if<Limit Record::*>(&numbers[k]->member)) {
                record.** limit = std::isnan(value) ? Limit() : value;
                continue;
            }
            double& number = record.*std::get<double Record::*>(numbers[k]->member);
            if (!std::isnan(value)) {
                number = value;
            } else if (numbers[k]->version == 1 && blank == nullptr) {
                warn_of_default(records, row, record.*name, records.number_columns[k], number,
                                findings);
            }
        }
    }
    return result;
}

/// A table from which `take_records` gives the same records.
template <class Record>
std::string table_csv(const ColumnList<Record>& columns, const std::vector<Record>& records) {
    std::vector<const Column<Record>*> written;
    std::string out;
    for (const Column<Record>& column : columns) {
        if (column.presence == Presence::rare && !column.is_set_in(records)) continue;
        written.push_back(&column);
        out.append(column.name).append(",");
    }
    out.back() = '\n';
    for (const Record& record : records) {
        for (const Column<Record>* column : written) {
            column->visit([&](auto member) { append_cell(out, record.*member); });
            out += ',';
        }
        out.back() = '\n';
    }
    return out;
}

}  // namespace ingot::io
