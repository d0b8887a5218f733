#include "server/api/request.hpp"

#include <fmt/format.h>
#include <simdjson.h>

#include <algorithm>
#include <deque>

#include "formats/json_writer.hpp"
#include "ingot/error.hpp"
#include "report/workbook/study_file.hpp"
#include "server/limits.hpp"
#include "text/text.hpp"

namespace ingot::server {
namespace {

namespace dom = simdjson::dom;

template <class Value>
std::optional<Value> optional_member(dom::object object, std::string_view key) {
    dom::element element;
    if (object[key].get(element) != simdjson::SUCCESS || element.is_null()) return std::nullopt;
    Value value{};
    if (element.get(value) != simdjson::SUCCESS)
        throw InputError(fmt::format("the request's \"{}\" has the wrong type", key));
    return value;
}

std::string text_member(dom::object object, std::string_view key) {
    return std::string(optional_member<std::string_view>(object, key).value_or(""));
}

template <class Item, class Visit>
void for_each_item(dom::object object, std::string_view key, const Visit& visit) {
    const auto items = optional_member<dom::array>(object, key);
    if (!items) return;
    for (const dom::element element : *items) {
        Item item;
        if (element.get(item) != simdjson::SUCCESS)
            throw InputError(
                fmt::format("an item of the request's \"{}\" has the wrong type", key));
        visit(item);
    }
}

io::KeptRow row_of(dom::array cells, bool after_gap) {
    io::Row row{.after_gap = after_gap};
    std::deque<std::string> numbers;
    for (const dom::element cell : cells) {
        if (cell.is_number()) {
            row.cells.push_back({numbers.emplace_back(fmt::to_string(cell.get_double().value())),
                                 io::Cell::Kind::number});
        } else if (cell.is_string()) {
            row.cells.push_back({cell.get_string().value()});
        } else {
            throw InputError("a cell of the request is neither a text nor a number");
        }
    }
    return io::KeptRow(row);
}

/// The rows of a JSON table must all be as long as its header.
std::string table_of(std::span<const io::KeptRow> rows) {
    std::size_t width = 0;
    for (const io::KeptRow& row : rows) width = std::max(width, row.view().cells.size());
    if (width * rows.size() > most_cells)
        throw InputError(fmt::format("a sheet may have at most {} cells", most_cells));
    io::JsonWriter json(16 * width * rows.size());
    json.array(rows, [&](const io::KeptRow& row) {
        json.raw("[");
        for (std::size_t k = 0; k < width; ++k) {
            const io::Cell& cell = cell_at(row.view(), k);
            if (k > 0) json.raw(",");
            cell.kind == io::Cell::Kind::number ? json.raw(cell.text) : json.text(cell.text);
        }
        json.raw("]");
    });
    return json.take();
}

Sheet sheet_of(dom::object object) {
    Sheet sheet{text_member(object, "name"), text_member(object, "role")};
    const auto add = [&](dom::array cells) {
        const bool after_gap = !sheet.cells.empty() && count_filled(sheet.cells.back().view()) == 0;
        sheet.cells.push_back(row_of(cells, after_gap));
    };
    for_each_item<dom::array>(object, "titles", add);
    const std::size_t titles = sheet.cells.size();
    if (const auto header = optional_member<dom::array>(object, "header")) add(*header);
    for_each_item<dom::array>(object, "rows", add);
    const auto table = std::span(sheet.cells).subspan(titles);
    sheet.has_records = std::ranges::count_if(table, [](const io::KeptRow& row) {
                            return is_content(row.view());
                        }) > 1;
    if (!sheet.role.empty()) sheet.table = table_of(table);
    return sheet;
}

Draft draft_of(dom::object object) {
    Draft draft{text_member(object, "name")};
    for_each_item<dom::object>(object, "settings", [&](dom::object each) {
        const Setting& setting =
            draft.settings.emplace_back(text_member(each, "name"), text_member(each, "value"));
        if (!xlsx::belongs_in_study(setting))
            throw InputError(
                fmt::format("{}: the workbench takes no setting that names a file or a sheet",
                            io::printable(setting.name)));
    });
    for_each_item<dom::object>(object, "sheets",
                               [&](dom::object each) { draft.sheets.push_back(sheet_of(each)); });
    return draft;
}

/// What messages tell a planner to do.
study::Settings planners_words() {
    const Spellings spellings{.encoding = "a copy that is saved as .xlsx",
                              .sheet = "the sheet's use",
                              .decimal = "the decimal mark in Settings",
                              .columns = "the lists above the columns",
                              .decimal_choices = "the decimal mark in Settings",
                              .column_choice = "a column for NAME in the lists above the columns",
                              .compute_front = "a new search",
                              .save_front = "a new search",
                              .changeovers = "a table of changeovers",
                              .criterion_choice = "the aim NAME in Settings",
                              .start_choice = "the start NAME in Settings",
                              .unit_choice = "the time unit NAME in Settings",
                              .zone_choice = "the time zone NAME in Settings",
                              .ignore_choice = "\"not used\" in the list above NAME",
                              .kinds = "a table of kinds",
                              .machine_table = "a table of machines",
                              .now = "a time under Replan"};
    return {.reading = {.spellings = spellings}};
}

}  // namespace

Request read_request(std::string_view json) {
    dom::parser parser;
    dom::object object;
    if (parser.parse(simdjson::padded_string(json)).get(object) != simdjson::SUCCESS)
        throw InputError("the request is not a JSON object");
    Request request{.front = text_member(object, "front"),
                    .job = text_member(object, "job"),
                    .seconds = optional_member<double>(object, "seconds")};
    if (const auto draft = optional_member<dom::object>(object, "study"))
        request.draft = draft_of(*draft);
    for_each_item<dom::object>(object, "plan", [&](dom::object each) {
        request.plan.push_back({text_member(each, "job"), text_member(each, "machine"),
                                text_member(each, "mode"),
                                optional_member<double>(each, "resource").value_or(0)});
    });
    for_each_item<dom::object>(object, "scenarios", [&](dom::object each) {
        request.scenarios.push_back({text_member(each, "name"), text_member(each, "front")});
    });
    return request;
}

study::Gathered gather_draft(const Draft& draft) {
    const auto source_for = [&](std::string_view role) -> std::optional<Source> {
        const auto sheet = std::ranges::find(draft.sheets, role, &Sheet::role);
        if (sheet == draft.sheets.end() || !sheet->has_records) return std::nullopt;
        return Source{io::printable(sheet->name), sheet->table};
    };
    study::Gathered gathered =
        study::gather(source_for("jobs").value_or(Source()), draft.settings, planners_words());
    if (gathered.tables.jobs.bytes.empty()) throw InputError("there are no jobs yet");
    for (const study::TableNames& names : study::all_tables) {
        const bool is_counted = names.table == study::Table::machines && gathered.settings.machines;
        if (auto source = source_for(names.setting); source && !is_counted)
            gathered.tables.beside[names.table] = {std::move(*source), std::nullopt, ""};
    }
    return gathered;
}

}  // namespace ingot::server
