#include "tables/json/json_rows.hpp"

#include <algorithm>
#include <iterator>
#include <new>
#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "tables/json/layouts.hpp"
#include "tables/limits.hpp"
#include "tables/name_lists.hpp"
#include "text/text.hpp"

namespace ingot::io {
namespace {

namespace dom = simdjson::dom;

/// Turns JSON Lines into a list. In one document, "}" is never followed by a line end and "{".
void join_lines(std::string& text) {
    constexpr std::string_view blank = " \t\r\n";
    const std::size_t first = text.find_first_not_of(blank);
    if (first == std::string::npos || text[first] != '{') return;
    bool joined = false;
    for (auto end = text.find('\n', first); end != std::string::npos;) {
        const std::size_t next = text.find_first_not_of(blank, end);
        if (next == std::string::npos) break;
        if (text[next] == '{' && text[text.find_last_not_of(blank, end)] == '}') {
            text[end] = ',';
            joined = true;
        }
        end = text.find('\n', next);
    }
    if (joined) text = '[' + text + ']';
}

dom::element parse(dom::document& document, std::string text) {
    join_lines(text);
    // With room after the text, the parser needs no copy of it.
    text.reserve(text.size() + simdjson::SIMDJSON_PADDING);
    dom::parser parser;
    dom::element root;
    auto error = parser.allocate(text.size(), most_json_depth + 1);
    if (error == simdjson::SUCCESS) error = parser.parse_into_document(document, text).get(root);
    if (error == simdjson::SUCCESS) return root;
    if (error == simdjson::MEMALLOC) throw std::bad_alloc();
    if (error == simdjson::DEPTH_ERROR) {
        throw InputError(
            fmt::format("the JSON is nested deeper than the limit of {} levels", most_json_depth));
    }
    const bool has_nan =
        text.find("NaN") != std::string::npos || text.find("Infinity") != std::string::npos;
    throw InputError(
        fmt::format("this is not valid JSON; {}. {}",
                    has_nan ? "it has no NaN or Infinity, so write a number or null"
                            : "it may have been cut short, or have a stray comma or single quotes",
                    simdjson::error_message(error)));
}

/// Whether the rows' keys say more than their positions from 0, as a data frame's do by default.
bool are_names(const std::vector<std::string>& labels) {
    for (std::size_t row = 0; row < labels.size(); ++row) {
        if (labels[row] != std::to_string(row)) return true;
    }
    return false;
}

/// `digits` holds the text of a number.
Cell cell_of(dom::element value, std::string& digits) {
    const auto number = [&](auto parsed) {
        digits.clear();
        fmt::format_to(std::back_inserter(digits), "{}", parsed.value_unsafe());
        return Cell{digits, Cell::Kind::number};
    };
    switch (value.type()) {
        case dom::element_type::STRING:
            return {.text = trimmed(value.get_string().value_unsafe()), .quoted = true};
        case dom::element_type::INT64:
            return number(value.get_int64());
        case dom::element_type::UINT64:
            return number(value.get_uint64());
        case dom::element_type::DOUBLE:
            return number(value.get_double());
        case dom::element_type::BOOL:
            return {value.get_bool().value_unsafe() ? "true" : "false"};
        case dom::element_type::ARRAY:
            return {"a list", Cell::Kind::error};
        case dom::element_type::OBJECT:
            return {"an object", Cell::Kind::error};
        default:
            return {};
    }
}

/// A list of names or numbers. `text` holds the result's text.
Cell cell_of_list(dom::element list, std::string& text) {
    std::vector<std::string> names;
    const dom::array items = list.get_array().value_unsafe();
    for (const dom::element item : items) {
        const Cell cell = cell_of(item, text);
        if (cell.kind == Cell::Kind::error) return {"a list of lists or objects", cell.kind};
        names.emplace_back(cell.text);
    }
    text = list_cell(names);
    return {.text = text, .quoted = true};
}

/// Line 1 is the keys, and line k + 1 is item k. Labels that name the jobs are a last column.
class JsonRows final : public RowSource {
public:
    JsonRows(std::string name, Decoded decoded, const Schema& schema)
        : name_(std::move(name)), noun_(schema.subject().noun) {
        if (!decoded.warning.empty()) warnings_.push_back(std::move(decoded.warning));
        const std::size_t bytes = decoded.text.size();
        try {
            table_ = lay_out(parse(document_, std::move(decoded.text)), bytes, schema);
        } catch (const InputError& fault) {
            throw InputError(fmt::format("{}: {}", name_, fault.what()));
        }
        const std::string_view label = schema.subject().label;
        if (table_.sides_guessed) {
            warnings_.push_back(
                fmt::format("{}: the outer keys are read as \"{}\"; pandas writes them so with "
                            "orient=\"index\", "
                            "but not by default",
                            name_, label));
        }
        for (const JsonColumn& column : table_.columns) {
            headers_.push_back({column.header});
            holds_lists_.push_back(schema.field(schema.field_of(column.header)).list);
        }
        const bool has_names = std::ranges::any_of(
            headers_, [&](const Cell& key) { return schema.field_of(key.text) == label; });
        if (!has_names && are_names(table_.labels)) headers_.push_back({label});
        digits_.resize(headers_.size());
    }

    bool next(Row& row) override {
        if (line_ > table_.rows) return false;
        row.line = ++line_;
        row.cells = headers_;
        for (std::size_t column = 0; column < headers_.size(); ++column) {
            if (line_ > 1) row.cells[column] = cell_at(line_ - 2, column);
            if (row.cells[column].text.size() > most_cell_bytes) {
                throw InputError(
                    fmt::format("{}, {}: the text is longer than the limit of {} bytes", name_,
                                place(line_, column), most_cell_bytes));
            }
        }
        return true;
    }

    [[nodiscard]] std::string place(std::size_t line,
                                    std::optional<std::size_t> column) const override {
        if (line > 1 && column) return fmt::format("item {}, column {}", line - 1, *column + 1);
        if (line > 1) return fmt::format("item {}", line - 1);
        return column ? fmt::format("key {}", *column + 1) : "the keys";
    }

    [[nodiscard]] Numbering numbering() const override { return {"item", 1}; }

    [[nodiscard]] std::size_t estimate_rows(std::size_t /*columns*/) const override {
        return std::min(table_.rows, most_jobs);
    }

    [[nodiscard]] std::vector<std::string> warnings() const override {
        constexpr std::size_t most_named = 20;
        std::vector<std::string> all = warnings_;
        if (table_.ignored.empty()) return all;
        const std::string keys = first_names(table_.ignored.size(), most_named, [&](std::size_t k) {
            return '"' + printable(table_.ignored[k]) + '"';
        });
        all.push_back(
            fmt::format("{}: only the {}s are read, so these are ignored: {}", name_, noun_, keys));
        return all;
    }

private:
    Cell cell_at(std::size_t item, std::size_t column) {
        if (column == table_.columns.size()) return {.text = table_.labels[item], .quoted = true};
        const auto& values = table_.columns[column].values;
        if (item >= values.size() || !values[item]) return {};
        const dom::element value = *values[item];
        return value.is_array() && holds_lists_[column] ? cell_of_list(value, digits_[column])
                                                        : cell_of(value, digits_[column]);
    }

    std::string name_;
    std::string_view noun_;
    std::vector<std::string> warnings_;
    dom::document document_;
    JsonTable table_;
    std::vector<Cell> headers_;
    std::vector<bool> holds_lists_;
    std::vector<std::string> digits_;
    std::size_t line_ = 0;
};

}  // namespace

std::unique_ptr<RowSource> open_json_rows(std::string name, Decoded decoded, const Schema& schema) {
    return std::make_unique<JsonRows>(std::move(name), std::move(decoded), schema);
}

}  // namespace ingot::io
