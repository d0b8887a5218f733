#pragma once

#include <string>
#include <vector>

#include <fmt/format.h>

#include "formats/json_writer.hpp"
#include "formats/value_hasher.hpp"
#include "ingot/error.hpp"
#include "model/column.hpp"
#include "model/large_buffers.hpp"

// Any list of columns in a saved front: one array for each column, and their part of the checksum.

namespace ingot::io {

/// The columns that `is_saved_for` the records, found in one pass over those.
template <class Record>
std::vector<const Column<Record>*> columns_to_save(const ColumnList<Record>& columns,
                                                   const std::vector<Record>& records) {
    const auto is_later = [](const Column<Record>& column) { return column.version > 1; };
    std::vector<const Column<Record>*> saved = columns_set_in<Record>(columns, records, is_later);
    for (const Column<Record>& column : columns) {
        if (!is_later(column)) saved.push_back(&column);
    }
    std::ranges::sort(saved);
    return saved;
}

template <class Record>
void write_column(JsonWriter& json, const Column<Record>& column,
                  const std::vector<Record>& records) {
    const Overloaded write{
        [&](double value) { json.number(value); },
        [&](const Limit& value) { json.number(value); },
        [&](const std::string& text) { json.text(text); },
        [&](const Names& names) { json.texts(names); },
    };
    column.visit([&](auto member) {
        json.array(records, [&](const Record& record) { write(record.*member); });
    });
}

template <class Record>
void write_columns(JsonWriter& json, const ColumnList<Record>& columns,
                   const std::vector<Record>& records) {
    for (const Column<Record>* column : columns_to_save(columns, records)) {
        json.raw(column == &columns.front() ? "{\n  " : ",\n  ").text(column->name).raw(": ");
        write_column(json, *column, records);
    }
    json.raw("\n }");
}

/// `object` is a JsonValue. In a file of an earlier `version` than a column, a member of that name
/// is the user's own. Throws InputError, with the cause alone.
template <class Json, class Record>
std::vector<Record> read_columns(const Json& object, const ColumnList<Record>& columns,
                                 double version) {
    const auto text_of = [](const Json& item) { return std::string(item.text()); };
    const Overloaded reader_for{
        [](double Record::*) { return &Json::number; },
        [](Limit Record::*) {
            return [](const Json& item) { return item.is_null() ? Limit() : item.number(); };
        },
        [&](std::string Record::*) { return text_of; },
        [&](Names Record::*) { return [&](const Json& item) { return item.list(text_of); }; },
    };
    std::vector<Record> records;
    for (const Column<Record>& column : columns) {
        if (column.version > version || (column.version > 1 && !object.has(column.name))) continue;
        column.visit([&](auto member) {
            auto values = object[column.name].list(reader_for(member));
            if (&column == &columns.front()) {
                reserve_to_fill(records, values.size());
                records.resize(values.size());
            }
            if (values.size() != records.size()) {
                throw InputError(fmt::format("\"{}\" has {} values for {} rows", column.name,
                                             values.size(), records.size()));
            }
            for (std::size_t k = 0; k < values.size(); ++k)
                records[k].*member = std::move(values[k]);
        });
    }
    return records;
}

template <class Record>
void hash_columns(ValueHasher& hasher, const ColumnList<Record>& columns,
                  const std::vector<Record>& records) {
    const Overloaded hash{
        [&](double value) { hasher.number(value); },
        [&](const Limit& value) {
            hasher.integer(value ? 1 : 0);
            if (value) hasher.number(*value);
        },
        [&](const std::string& text) { hasher.text(text); },
        [&](const Names& names) {
            hasher.integer(names.size());
            for (const std::string& name : names) hasher.text(name);
        },
    };
    const std::vector<const Column<Record>*> saved = columns_to_save(columns, records);
    for (const Column<Record>* column : saved) {
        // Which of the later columns a file has is part of its content.
        if (column->version > 1) hasher.text(column->name);
    }
    hasher.integer(records.size());
    for (const Record& record : records) {
        for (const Column<Record>* column : saved) {
            column->visit([&](auto member) { hash(record.*member); });
        }
    }
}

}  // namespace ingot::io
