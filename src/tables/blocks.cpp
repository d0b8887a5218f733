#include "tables/blocks.hpp"

#include <algorithm>

#include "model/words.hpp"
#include "tables/totals.hpp"
#include "text/number.hpp"
#include "text/text.hpp"

namespace ingot::io {
namespace {

/// Labels are told apart by their digits and their length.
unsigned shape_of(std::string_view label) {
    const auto digits = static_cast<std::size_t>(std::ranges::count_if(label, is_digit));
    if (digits > 0) return digits == label.size() ? 1 : 2;
    return count_characters(label) <= 2 ? 4 : 8;
}

std::string_view take_word(std::string_view& text) {
    constexpr std::string_view marks = " _-.,()[]";
    text.remove_prefix(std::min(text.find_first_not_of(marks), text.size()));
    const std::string_view word = text.substr(0, text.find_first_of(marks));
    text.remove_prefix(word.size());
    return word;
}

}  // namespace

bool is_setting(std::string_view label) {
    constexpr std::string_view words =
        "gas shift available budget deadline criterion objective machines furnaces ovens horizon "
        "limit price capacity "
        "length setting settings parameter parameters assumptions author checked printed exported "
        "version budżet termin kriterium maschinen öfen einstellungen ustawienia parametry";
    constexpr std::string_view phrases = "start starttime date time timeunit unit units";
    if (label.ends_with(':') || label.ends_with('=')) return true;
    // Settings are seldom numbered, and jobs often are.
    if (label.empty() || is_digit(label.back())) return false;
    const std::string lower = caseless(label.substr(0, label.find_first_of("([")));
    std::string phrase;
    for (std::string_view rest = lower; !rest.empty();) {
        const std::string_view word = take_word(rest);
        if (is_listed(word, words)) return true;
        phrase += word;
    }
    return is_listed(phrase, phrases);
}

std::optional<std::size_t> count_in_footer(const Row& row) {
    constexpr std::string_view nouns =
        "row rows record records wiersz wiersze wierszy zeile zeilen ligne lignes fila filas";
    const std::string text = lower_case(text_of(row));
    std::string_view rest = text;
    const auto count = whole_number(take_word(rest));
    const bool ends_in_value = count_filled(row) > 1 && is_value(row.cells.back());
    return !ends_in_value && is_listed(take_word(rest), nouns) ? count : std::nullopt;
}

Pattern::Pattern(const Columns& columns) : columns_(columns), required_(columns.anchor()) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
        always_filled_.push_back(i);
        const Schema::Field& field = columns.schema().field(columns.field(i));
        if (field.name.empty() || field.text || field.later) continue;
        numbers_.push_back(i);
    }
}

std::string_view Pattern::label_of(const Row& row) const {
    const auto column = columns_.find(columns_.schema().subject().label);
    const Cell& own = cell_at(row, column.value_or(0));
    return trimmed((is_blank(own) ? cell_at(row, first_filled(row)) : own).text);
}

bool Pattern::has_value(const Row& row) const {
    const Cell& cell = cell_at(row, required_);
    // Nearly every row is settled by its first and last byte.
    if (!cell.text.empty() && is_digit(cell.text.front()) && is_digit(cell.text.back()))
        return true;
    const Schema& schema = columns_.schema();
    return schema.is_anchor_value(cell) &&
           (schema.records_need_a_number() || !count_in_footer(row));
}

void Pattern::learn(const Row& row) {
    if (!is_content(row)) return;
    ++rows_;
    std::erase_if(always_filled_, [&](std::size_t i) { return is_blank(cell_at(row, i)); });
    shapes_ |= shape_of(label_of(row));
}

/// The points against a block's first row. If it has no value, it may be the title or the header of
/// another table.
int Pattern::points_for_top(const Row& top) const {
    if (is_setting(label_of(top))) return foreign;
    if (count_filled(top) == 1) return 1;
    const bool names_a_field = std::ranges::any_of(top.cells, [&](const Cell& cell) {
        return cell.text.size() > 2 && !columns_.schema().field_of(cell.text).empty();
    });
    return names_a_field ? foreign : count_filled(top) > 2 ? 3 : 2;
}

std::optional<int> Pattern::strangeness(std::span<const KeptRow> block) const {
    std::vector<const Row*> rows;
    for (const KeptRow& row : block) {
        const bool is_bare_total = count_filled(row.view()) == 1 && has_value(row.view());
        if (is_content(row.view()) && !is_bare_total && !is_totals_label(label_of(row.view())))
            rows.push_back(&row.view());
    }
    if (rows.empty()) return std::nullopt;
    int points = 0;
    const bool may_be_record = !columns_.schema().records_need_a_number() &&
                               has_value(*rows.front()) &&
                               count_filled(*rows.front()) >= always_filled_.size();
    if (!may_be_record && std::ranges::none_of(rows.front()->cells, is_value)) {
        points = points_for_top(*rows.front());
        if (rows.size() > 1) rows.erase(rows.begin());
    }
    const auto count = [&](const auto& holds) {
        return static_cast<std::size_t>(
            std::ranges::count_if(rows, [&](const Row* row) { return holds(*row); }));
    };
    const auto all = [&](const auto& holds) { return count(holds) == rows.size(); };

    const std::size_t settings = count([&](const Row& row) {
        return is_setting(label_of(row)) && std::ranges::count_if(row.cells, is_value) <= 1;
    });
    if (2 * settings >= rows.size()) points += settings == rows.size() ? foreign : 2;
    points += !may_be_record && all([](const Row& row) { return count_filled(row) == 2; });
    points += all([&](const Row& row) { return (shapes_ & shape_of(label_of(row))) == 0; });
    points += std::ranges::any_of(always_filled_, [&](std::size_t i) {
        return all([&](const Row& row) { return is_blank(cell_at(row, i)); });
    });
    points += count([&](const Row& row) {
                  return std::ranges::any_of(numbers_, [&](std::size_t i) {
                      return !is_missing(cell_at(row, i)) && !is_value(cell_at(row, i));
                  });
              }) > 0;
    return points;
}

}  // namespace ingot::io
