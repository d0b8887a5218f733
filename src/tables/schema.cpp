#include "tables/schema.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "model/words.hpp"
#include "tables/cells.hpp"
#include "text/header_unit.hpp"
#include "text/number.hpp"
#include "text/text.hpp"
#include "text/unicode.hpp"

namespace ingot::io {
namespace {

constexpr std::size_t longest_header = 1024;
constexpr std::size_t most_remembered = 10'000;

/// A header as it is compared: in one letter case, without the marks that join words, and with
/// plain apostrophes.
std::string reduced(std::string_view header) {
    const std::string narrow = narrowed(header);
    header = narrow;
    std::string word;
    while (!header.empty()) {
        const bool is_plain = is_letter(header.front()) || is_digit(header.front());
        if (!is_plain && take_any(header, {"\u2019", "\u2032", "\u00B4", "`"})) {
            word += '\'';
        } else if (is_plain || (!take_space(header) && !take_any(header, {"_", "-", ".", "*", "#",
                                                                          "%", ":", "\n", "\r"}))) {
            word += header.front();
            header.remove_prefix(1);
        }
    }
    return comparable(word);
}

/// "Base time" from "Base time (min)", and from the "Base.time..min." that R makes of it.
std::string_view without_unit(std::string_view header) {
    header = trimmed(header);
    if (header.ends_with(')') || header.ends_with(']')) {
        return header.substr(0, header.find_first_of("(["));
    }
    return header.ends_with('.') ? header.substr(0, header.find("..")) : header;
}

/// "base_time" from "base_time_min", "BaseTimeMinutes" and "Base time, in min"; empty if it ends
/// with no unit.
std::string_view without_unit_word(std::string_view header) {
    const std::size_t per = trimmed(header).rfind(" per ");
    const std::size_t end =
        per != std::string_view::npos ? per : trimmed(header).find_last_of(" _,/\n");
    if (end != std::string_view::npos && is_unit(trimmed(header).substr(end + 1))) {
        header = trimmed(trimmed(header).substr(0, end));
    } else if (const auto words = words_of(header);
               words.size() > 1 && words.back().size() > 1 && is_unit(words.back())) {
        header = {header.begin(), words[words.size() - 2].end()};
    } else {
        return {};
    }
    if (header.ends_with(" in") || header.ends_with("_in") || header.ends_with("In"))
        header.remove_suffix(2);
    return header.substr(0, header.find(','));
}

bool is_papers_letter(std::string_view word) { return word.size() == 1 || word == "a'"; }

/// The index that "#3" means.
std::optional<std::size_t> position_in(std::string_view choice) {
    const auto number = take_any(choice, {"#"}) ? whole_number(choice) : std::nullopt;
    return number > 0U ? std::optional(*number - 1) : std::nullopt;
}

}  // namespace

std::string_view table_of_choice(std::string_view choice) {
    const std::size_t point = choice.find('.');
    const auto* const table = std::ranges::find(side_tables, choice.substr(0, point));
    return point == std::string_view::npos || table == side_tables.end() ? "" : *table;
}

Schema::Schema(std::vector<Field> fields, const ReadOptions& options, Subject subject)
    : fields_(std::move(fields)), spellings_(options.spellings), subject_(std::move(subject)) {
    const std::size_t prefix = qualified("").size();
    for (const std::string& choice : options.ignored_columns) {
        if (table_of_choice(choice) == subject_.table) ignored_.push_back(choice.substr(prefix));
    }
    const auto rank = [](const Field& field) { return std::pair(field.required, !field.text); };
    anchor_ =
        static_cast<std::size_t>(std::ranges::max_element(fields_, {}, rank) - fields_.begin());
    std::vector<std::string_view> names;
    names.reserve(fields_.size());
    for (const Field& field : fields_) {
        names.push_back(field.name);
        headers_.emplace(reduced(field.name), field.name);
        for (const auto alias : field.aliases) headers_.emplace(reduced(alias), field.name);
    }
    std::set<std::string> taken;
    for (const auto& [name, header] : options.columns) {
        if (table_of_choice(name) != subject_.table) continue;
        const auto known = headers_.find(reduced(name.substr(prefix)));
        if (known == headers_.end()) {
            throw InputError(fmt::format("{}: \"{}\" is not one of {}", spellings_.columns,
                                         printable(name), fmt::join(names, ", ")));
        }
        const std::string key = position_in(header) ? header : reduced(header);
        if (key.empty() || !taken.insert(key).second ||
            !chosen_.emplace(known->second, header).second) {
            throw InputError(fmt::format("{}: {} needs one header of its own", spellings_.columns,
                                         known->second));
        }
    }
    std::erase_if(headers_, [&](const auto& entry) { return chosen_.contains(entry.second); });
    for (const auto& [field, header] : chosen_) {
        const auto position = position_in(header);
        (position ? positions_[*position] : headers_[reduced(header)]) = field;
    }
}

Schema::Match Schema::match(std::string_view header) const {
    if (header.empty() || header.size() > longest_header) return {};
    if (const auto known = matched_.find(header); known != matched_.end()) return known->second;
    if (matched_.size() == most_remembered) matched_.clear();
    return matched_[std::string(header)] = match_afresh(header);
}

Schema::Match Schema::match_afresh(std::string_view header) const {
    const std::string narrow = narrowed(header);
    header = narrow;
    for (const std::string_view text : {header, without_unit(header)}) {
        const auto found = headers_.find(reduced(text));
        if (found == headers_.end()) continue;
        return {found->second,
                is_papers_letter(found->first) ? Match::By::letter : Match::By::word};
    }
    const std::string_view name = field_within(header);
    return name.empty() ? Match{} : Match{name, Match::By::word_and_unit};
}

std::string_view Schema::field_within(std::string_view header) const {
    const auto field_called = [&](const std::string& word) -> const Field& {
        const auto found = headers_.find(word);
        return field(found == headers_.end() ? "" : found->second);
    };
    // A unit counts only after a field that can have one. "rate_min" more likely means the least
    // rate.
    const std::string before_unit = reduced(without_unit_word(header));
    const Field& measured = field_called(before_unit);
    const bool fits =
        measured.quantity == Quantity::rate
            ? unit_of(header).parts > 1
            : measured.quantity == Quantity::duration || measured.quantity == Quantity::moment;
    if (fits && !is_papers_letter(before_unit)) return measured.name;
    if (const Field& dated = field_called(stem_of(header)); dated.quantity == Quantity::moment)
        return dated.name;
    const std::vector<std::string_view> words = words_of(header);
    const Field& leading = field_called(words.empty() ? "" : reduced(words.front()));
    return leading.leads_header ? leading.name : "";
}

std::string Schema::stem_of(std::string_view header) {
    const std::string_view shorter = without_unit_word(header);
    std::string word = reduced(shorter.empty() ? without_unit(header) : shorter);
    for (const std::string_view part : {"datetime", "timestamp", "date", "time", "day", "datum",
                                        "uhrzeit", "zeit", "heure", "data", "godzina"}) {
        if (word.ends_with(part)) return word.substr(0, word.size() - part.size());
        if (word.starts_with(part))
            return word.substr(part.size() + (word.substr(part.size(), 2) == "of" ? 2 : 0));
    }
    return word;
}

std::string_view Schema::field_of(std::string_view header) const { return match(header).field; }

Schema::Match Schema::match(std::string_view header, std::size_t index) const {
    if (const auto found = positions_.find(index); found != positions_.end())
        return {found->second, Match::By::position};
    const auto ignores = [&](const std::string& choice) { return means(choice, header, index); };
    return std::ranges::any_of(ignored_, ignores) ? Match{{}, Match::By::ignoring} : match(header);
}

std::string_view Schema::field_at(const Row& header, std::size_t index) const {
    const Cell& cell = cell_at(header, index);
    if (is_blank(cell)) return {};
    const Match found = match(cell.text, index);
    return found.by == Match::By::position && is_value(cell) ? std::string_view{} : found.field;
}

bool Schema::is_anchor_value(const Cell& cell) const {
    const Field& field = anchor();
    if (!field.text) return is_value(cell);
    const std::string_view named = field_of(cell.text);
    return !is_blank(cell) && (named.empty() || (named != field.name && named != field.or_else));
}

std::optional<std::size_t> Schema::required_column(const Row& header) const {
    const Field& field = anchor();
    const auto own = column_of(field.name, header);
    return own || field.or_else.empty() ? own : column_of(field.or_else, header);
}

std::optional<std::size_t> Schema::column_of(std::string_view field, const Row& header) const {
    if (const auto position = position_in(chosen_header(field))) return position;
    std::optional<std::size_t> best;
    Match::By surest = Match::By::nothing;
    for (std::size_t i = 0; i < header.cells.size(); ++i) {
        const Match found = match(header.cells[i].text, i);
        if (found.field != field || found.by <= surest) continue;
        best = i;
        surest = found.by;
    }
    return best;
}

bool Schema::means(std::string_view choice, std::string_view header, std::size_t index) {
    if (const auto position = position_in(choice)) return position == index;
    const std::string word = reduced(choice);
    if (word.empty()) return trimmed(header) == choice;
    return word == reduced(header) || word == reduced(without_unit(header));
}

bool Schema::is_own_name(std::string_view header, std::string_view field) {
    const std::string word = reduced(without_unit_word(header));
    // The singular of a field's name, such as "machine", is no guess.
    return means(field, header, 0) || word == reduced(field) || word + 's' == field;
}

std::string_view Schema::nearest_field(std::string_view header) const {
    const std::string word = reduced(without_unit(header));
    std::string_view nearest;
    std::size_t least = 4;
    for (const auto& [spelling, name] : headers_) {
        if (spelling.size() < 5 || word.size() > 2 * spelling.size()) continue;
        if (!field(name).unread.empty()) continue;
        const std::size_t distance = edit_distance(word, spelling);
        if (distance < least && 4 * distance <= spelling.size()) {
            least = distance;
            nearest = name;
        }
    }
    return nearest;
}

std::size_t Schema::count_named(const Row& row) const {
    std::set<std::string_view> named;
    for (std::size_t i = 0; i < row.cells.size(); ++i) named.insert(field_at(row, i));
    std::erase_if(named, [&](std::string_view name) { return name.empty() || field(name).later; });
    return named.size();
}

bool Schema::is_header(const Row& row) const {
    return std::ranges::all_of(fields_, [&](const Field& field) {
        for (std::size_t i = 0; field.required && i < row.cells.size(); ++i) {
            const std::string_view found = field_at(row, i);
            if (!found.empty() && (found == field.name || found == field.or_else)) return true;
        }
        return !field.required;
    });
}

const Schema::Field& Schema::field(std::string_view name) const {
    static const Field none;
    const auto found = std::ranges::find(fields_, name, &Field::name);
    return found == fields_.end() ? none : *found;
}

std::string Schema::choice_for(std::string_view field) const {
    return spelt_with(spellings_.column_choice, qualified(field));
}

std::string Schema::choice_to_ignore(std::string_view header) const {
    return spelt_with(spellings_.ignore_choice, qualified(header));
}

std::string Schema::qualified(std::string_view name) const {
    return fmt::format("{}{}{}", subject_.table, subject_.table.empty() ? "" : ".", name);
}

std::string_view Schema::chosen_header(std::string_view field) const {
    const auto found = chosen_.find(field);
    return found == chosen_.end() ? std::string_view{} : found->second;
}

}  // namespace ingot::io
