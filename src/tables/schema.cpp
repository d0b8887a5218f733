#include "tables/schema.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "model/words.hpp"
#include "text/text.hpp"

namespace ingot::io {
namespace {

constexpr std::size_t longest_header = 1024;

/// Without letter case, the marks that join words, or a word processor's kind of apostrophe.
std::string reduced(std::string_view header) {
    std::string word;
    while (!header.empty()) {
        if (take_any(header, {"\u2019", "\u2032", "\u00B4", "`"})) {
            word += '\'';
        } else if (!take_space(header) &&
                   !take_any(header, {"_", "-", ".", "*", "#", "%", ":", "\n", "\r"})) {
            word += header.front();
            header.remove_prefix(1);
        }
    }
    return lower_case(word);
}

/// "Base time" from "Base time (min)", and from the "Base.time..min." that R makes of it.
std::string_view without_unit(std::string_view header) {
    header = trimmed(header);
    if (header.ends_with(')') || header.ends_with(']')) {
        return header.substr(0, header.find_first_of("(["));
    }
    return header.ends_with('.') ? header.substr(0, header.find("..")) : header;
}

}  // namespace

std::string spelt_with(std::string spelling, std::string_view name) {
    constexpr std::string_view mark = "NAME";
    const std::size_t at = spelling.find(mark);
    return at == std::string::npos ? spelling : spelling.replace(at, mark.size(), name);
}

Schema::Schema(std::vector<Field> fields, const std::map<std::string, std::string>& chosen,
               Spellings spellings, Subject subject)
    : fields_(std::move(fields)), spellings_(std::move(spellings)), subject_(subject) {
    std::vector<std::string_view> names;
    names.reserve(fields_.size());
    for (const Field& field : fields_) {
        names.push_back(field.name);
        headers_.emplace(reduced(field.name), field.name);
        for (const auto alias : field.aliases) headers_.emplace(reduced(alias), field.name);
    }
    std::set<std::string> taken;
    for (const auto& [name, header] : chosen) {
        const auto known = headers_.find(reduced(name));
        if (known == headers_.end()) {
            throw InputError(fmt::format("{}: \"{}\" is not one of {}", spellings_.columns,
                                         printable(name), fmt::join(names, ", ")));
        }
        if (reduced(header).empty() || !taken.insert(reduced(header)).second ||
            !chosen_.emplace(known->second, header).second) {
            throw InputError(fmt::format("{}: {} needs one header of its own", spellings_.columns,
                                         known->second));
        }
    }
    std::erase_if(headers_, [&](const auto& entry) { return chosen_.contains(entry.second); });
    for (const auto& [field, header] : chosen_) headers_[reduced(header)] = field;
}

std::string_view Schema::field_of(std::string_view header) const {
    if (header.size() > longest_header) return {};
    for (const std::string_view text : {header, without_unit(header)}) {
        const auto found = headers_.find(reduced(text));
        if (found != headers_.end()) return found->second;
    }
    return {};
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
    for (const Cell& cell : row.cells) named.insert(field_of(cell.text));
    std::erase_if(named, [&](std::string_view name) { return name.empty() || field(name).later; });
    return named.size();
}

bool Schema::is_header(const Row& row) const {
    return std::ranges::all_of(fields_, [&](const Field& field) {
        return !field.required || std::ranges::any_of(row.cells, [&](const Cell& cell) {
            return field_of(cell.text) == field.name;
        });
    });
}

const Schema::Field& Schema::field(std::string_view name) const {
    static const Field none;
    const auto found = std::ranges::find(fields_, name, &Field::name);
    return found == fields_.end() ? none : *found;
}

std::string Schema::choice_for(std::string_view field) const {
    return spelt_with(spellings_.column_choice, field);
}

std::string_view Schema::chosen_header(std::string_view field) const {
    const auto found = chosen_.find(field);
    return found == chosen_.end() ? std::string_view{} : found->second;
}

}  // namespace ingot::io
