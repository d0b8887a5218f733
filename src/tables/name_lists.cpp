#include "tables/name_lists.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "model/column.hpp"
#include "model/words.hpp"
#include "tables/cells.hpp"
#include "text/text.hpp"
#include "text/unicode.hpp"

namespace ingot::io {
namespace {

/// Removes the text before `separator`, and gives it without the spaces around it.
std::string_view take_until(std::string_view& text, char separator) {
    const std::string_view piece = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(piece.size() + 1, text.size()));
    return trimmed(piece);
}

/// Removes the quoted text at the front, in which a backslash guards the next character.
std::string take_quoted(std::string_view& text) {
    std::string name;
    std::size_t at = 1;
    for (; at < text.size() && text[at] != text.front(); ++at) {
        if (text[at] == '\\' && at + 1 < text.size()) ++at;
        name += text[at];
    }
    text.remove_prefix(std::min(at + 1, text.size()));
    return name;
}

Names split(std::string_view text, char separator, bool with_quotes = false) {
    Names names;
    while (!(text = trimmed(text)).empty()) {
        const bool quoted = with_quotes && (text.front() == '"' || text.front() == '\'');
        std::string name = quoted ? take_quoted(text) : std::string(take_until(text, separator));
        if (!name.empty()) names.push_back(std::move(name));
    }
    return names;
}

}  // namespace

std::string list_cell(std::span<const std::string> names) {
    const auto is_plain = [](std::string_view name) {
        return name.find_first_of(";,[") == std::string_view::npos && trimmed(name) == name;
    };
    if (std::ranges::all_of(names, is_plain)) return fmt::format("{}", fmt::join(names, ";"));
    std::string cell;
    for (const std::string& name : names) {
        cell += cell.empty() ? "['" : ", '";
        for (const char character : name) {
            if (character == '\'' || character == '\\') cell += '\\';
            cell += character;
        }
        cell += '\'';
    }
    return cell + ']';
}

std::string_view without_zero_decimals(std::string_view name) {
    const std::size_t mark = name.find_first_not_of("0123456789");
    const bool is_whole = mark > 0 && mark < name.size() &&
                          (name[mark] == '.' || name[mark] == ',') &&
                          name.find_first_not_of('0', mark + 1) == std::string_view::npos;
    return is_whole ? name.substr(0, mark) : name;
}

std::string kind_meant_by(std::string_view cell) {
    return is_missing({cell}) ? "" : std::string(without_zero_decimals(trimmed(cell)));
}

KnownNames::KnownNames(std::span<const std::string> names, std::size_t rows)
    : names_(names.begin(), names.end()) {
    for (std::size_t row = 1; names.empty() && row <= rows; ++row)
        names_.insert(std::to_string(row));
    for (const std::string& name : names) {
        if (!is_ascii(name)) by_form_.try_emplace(normalized(name), name);
    }
}

const std::string* KnownNames::find(std::string_view name) const {
    if (const auto same = names_.find(std::string(name)); same != names_.end()) return &*same;
    const std::string form = normalized(name);
    if (const auto plain = names_.find(form); plain != names_.end()) return &*plain;
    const auto other = by_form_.find(form);
    return other == by_form_.end() ? nullptr : &other->second;
}

Names KnownNames::read(std::string_view cell) const {
    Names names = split_cell(cell);
    for (std::string& name : names) {
        const std::string* known = is_ascii(name) && by_form_.empty() ? nullptr : find(name);
        if (known != nullptr) name = *known;
    }
    return names;
}

Names KnownNames::split_cell(std::string_view cell) const {
    const bool bracketed = cell.starts_with('[') && cell.ends_with(']');
    Names listed = bracketed ? split(cell.substr(1, cell.size() - 2), ',', true) : split(cell, ';');
    if (!listed.empty() && has_all(listed)) return listed;
    if (has(cell)) return {std::string(cell)};

    Names names;
    for (const std::string& item : listed) {
        Names parts = bracketed || has(item) ? Names{item} : split(item, ',');
        if (!has_all(parts) && has(without_zero_decimals(item))) parts = {item};
        for (const std::string& part : parts) {
            if (has(part)) {
                names.push_back(part);
            } else if (!is_missing({part})) {
                names.emplace_back(without_zero_decimals(part));
            }
        }
    }
    return names;
}

bool KnownNames::has_one_like(std::string_view name) const {
    const std::string wanted = caseless(name);
    return std::ranges::any_of(names_, [&](std::string_view known) {
        // Two letters that changed places are two edits.
        const auto [shorter, longer] = std::minmax({known.size(), wanted.size()});
        const std::size_t most = std::min<std::size_t>(2, shorter / 2);
        return longer - shorter <= most && edit_distance(wanted, caseless(known)) <= most;
    });
}

bool KnownNames::has_all(std::span<const std::string> names) const {
    return std::ranges::all_of(names, [&](const std::string& name) { return has(name); });
}

}  // namespace ingot::io
