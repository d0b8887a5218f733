#include "text/zone_rules.hpp"

#include <algorithm>
#include <chrono>

#include "text/text.hpp"

namespace ingot::io {
namespace {

namespace chrono = std::chrono;

constexpr int hour = 3600;
constexpr int day = 24 * hour;
/// About 10,000 years. The calendar's own range is three times that.
constexpr std::int64_t furthest_instant = 316'000'000'000;

std::optional<int> take_within(std::string_view& text, int least, int most) {
    const auto number = take_whole(text, 1, 3);
    return number >= least && number <= most ? number : std::nullopt;
}

/// Removes such as "CET" or "<+03>".
bool take_abbreviation(std::string_view& text) {
    const bool is_quoted = take_any(text, {"<"});
    const auto belongs = [&](char byte) {
        return is_letter(byte) || (is_quoted && (is_digit(byte) || byte == '+' || byte == '-'));
    };
    const auto size = std::ranges::find_if_not(text, belongs) - text.begin();
    text.remove_prefix(static_cast<std::size_t>(size));
    return size >= 3 && (!is_quoted || take_any(text, {">"}));
}

/// Removes such as "2", "-1" or "5:30", and gives its seconds.
std::optional<int> take_hours(std::string_view& text, int most) {
    const int sign = text.starts_with('-') ? -1 : 1;
    take_any(text, {"+", "-"});
    const auto hours = take_within(text, 0, most);
    const auto minutes = take_any(text, {":"}) ? take_within(text, 0, 59) : 0;
    const auto seconds = take_any(text, {":"}) ? take_within(text, 0, 59) : 0;
    if (!hours || !minutes || !seconds) return std::nullopt;
    return sign * (*hours * hour + *minutes * 60 + *seconds);
}

/// Removes such as ",M10.5.0/3".
std::optional<ZoneRules::Switch> take_switch(std::string_view& text) {
    if (!take_any(text, {","})) return std::nullopt;
    const char form = take_any(text, {"M"}) ? 'M' : take_any(text, {"J"}) ? 'J' : '\0';
    const auto take_before_point = [&](int most) -> std::optional<int> {
        if (form != 'M') return 0;
        const auto number = take_within(text, 1, most);
        return take_any(text, {"."}) ? number : std::nullopt;
    };
    const auto month = take_before_point(12);
    const auto week = take_before_point(5);
    const auto which = take_within(text, form == 'J' ? 1 : 0, form == 'M' ? 6 : 365);
    const auto seconds = take_any(text, {"/"}) ? take_hours(text, 167) : 2 * hour;
    if (!month || !week || !which || !seconds) return std::nullopt;
    return ZoneRules::Switch{form, *month, *week, *which, *seconds};
}

/// In seconds from 1970, on the clock before the change.
std::int64_t wall_time_of(const ZoneRules::Switch& change, chrono::year year) {
    chrono::sys_days date = chrono::sys_days(year / 1 / 1) + chrono::days(change.day);
    if (change.form == 'M') {
        const chrono::weekday weekday(static_cast<unsigned>(change.day));
        date = change.week == 5 ? chrono::sys_days(year / change.month / weekday[chrono::last])
                                : chrono::sys_days(year / change.month /
                                                   weekday[static_cast<unsigned>(change.week)]);
    } else if (change.form == 'J' && !(year.is_leap() && change.day >= 60)) {
        date -= chrono::days(1);
    }
    return std::int64_t{day} * date.time_since_epoch().count() + change.seconds;
}

/// A signed number with its highest byte first.
std::int64_t number_in(std::string_view bytes) {
    std::uint64_t bits = static_cast<signed char>(bytes.front()) < 0 ? ~std::uint64_t{0} : 0;
    for (const char byte : bytes) bits = bits << 8 | static_cast<unsigned char>(byte);
    return static_cast<std::int64_t>(bits);
}

/// The parts of a file's block of data that say anything about offsets.
struct Block {
    std::string_view instants;
    std::string_view type_of_each;
    std::string_view types;
};
constexpr std::size_t bytes_of_type = 6;

/// Removes a header and its block, in which an instant has `width` bytes.
std::optional<Block> take_block(std::string_view& bytes, std::size_t width) {
    constexpr std::size_t header = 44;
    if (bytes.size() < header || !bytes.starts_with("TZif")) return std::nullopt;
    std::array<std::size_t, 6> counts{};
    for (std::size_t k = 0; k < counts.size(); ++k)
        counts[k] = static_cast<std::uint32_t>(number_in(bytes.substr(20 + 4 * k, 4)));
    const auto [universal, standard, leaps, changes, types, letters] = counts;
    const std::size_t size = changes * (width + 1) + types * bytes_of_type + letters +
                             leaps * (width + 4) + standard + universal;
    if (types == 0 || bytes.size() < header + size) return std::nullopt;
    const std::string_view data = bytes.substr(header, size);
    bytes.remove_prefix(header + size);
    return Block{data.substr(0, changes * width), data.substr(changes * width, changes),
                 data.substr(changes * (width + 1), types * bytes_of_type)};
}

}  // namespace

std::optional<ZoneRules> ZoneRules::from_rule(std::string_view text) {
    constexpr int most_hours = 23;
    ZoneRules rules;
    rules.rule_ = text;
    // A rule counts its offsets westwards.
    const auto standard = take_abbreviation(text) ? take_hours(text, most_hours) : std::nullopt;
    if (!standard) return std::nullopt;
    rules.standard_ = -*standard;
    if (text.empty()) return rules;
    if (!take_abbreviation(text)) return std::nullopt;
    const auto summer = text.starts_with(',') ? *standard - hour : take_hours(text, most_hours);
    const auto begins = take_switch(text);
    const auto ends = take_switch(text);
    if (!summer || !begins || !ends || !text.empty()) return std::nullopt;
    rules.summer_ = -*summer;
    rules.switches_ = {*begins, *ends};
    return rules;
}

std::optional<ZoneRules> ZoneRules::from_file(std::string_view bytes) {
    // From version 2 on, a second block with wider instants follows, and then the rule.
    const bool is_wide = bytes.size() > 4 && bytes[4] != 0;
    const std::size_t width = is_wide ? 8 : 4;
    auto block = take_block(bytes, 4);
    if (block && is_wide) block = take_block(bytes, width);
    if (!block || (is_wide && !(take_any(bytes, {"\n"}) && bytes.ends_with('\n'))))
        return std::nullopt;
    const std::string_view rule = is_wide ? bytes.substr(0, bytes.find('\n')) : "";
    std::optional<ZoneRules> rules = rule.empty() ? ZoneRules() : from_rule(rule);

    std::vector<int> offsets;
    for (std::size_t at = 0; at < block->types.size(); at += bytes_of_type)
        offsets.push_back(static_cast<int>(number_in(block->types.substr(at, 4))));
    const auto is_too_far = [](int offset) { return offset <= -day || offset >= day; };
    if (!rules || std::ranges::any_of(offsets, is_too_far)) return std::nullopt;
    rules->first_offset_ = offsets.front();
    std::vector<Change>& changes = rules->changes_;
    for (std::size_t k = 0; k < block->type_of_each.size(); ++k) {
        const auto type = static_cast<unsigned char>(block->type_of_each[k]);
        const std::int64_t instant = number_in(block->instants.substr(k * width, width));
        if (type >= offsets.size() || (k > 0 && instant <= changes.back().instant))
            return std::nullopt;
        changes.push_back({instant, offsets[type]});
    }
    return rules;
}

std::array<ZoneRules::Change, 8> ZoneRules::changes_around(std::int64_t instant) const {
    const chrono::days days(std::clamp(instant, -furthest_instant, furthest_instant) / day);
    chrono::year year = chrono::year_month_day(chrono::sys_days(days)).year() - chrono::years(1);
    const auto [begins, ends] = switches_.value();
    std::array<Change, 8> changes;
    for (std::size_t k = 0; k < changes.size(); k += 2, ++year) {
        changes[k] = {wall_time_of(begins, year) - standard_, summer_};
        changes[k + 1] = {wall_time_of(ends, year) - summer_, standard_};
    }
    // If summer time lasts all year, it begins again just as it ends.
    std::ranges::sort(changes, {}, [&](const Change& change) {
        return std::pair(change.instant, change.offset == summer_);
    });
    return changes;
}

int ZoneRules::offset_at(std::int64_t instant) const {
    const auto next = std::ranges::upper_bound(changes_, instant, {}, &Change::instant);
    if (next != changes_.end() || rule_.empty())
        return next == changes_.begin() ? first_offset_ : next[-1].offset;
    if (!switches_) return standard_;
    int offset = standard_;
    for (const Change& change : changes_around(instant))
        offset = change.instant <= instant ? change.offset : offset;
    return offset;
}

std::optional<std::int64_t> ZoneRules::change_after(std::int64_t instant) const {
    const auto next = std::ranges::upper_bound(changes_, instant, {}, &Change::instant);
    if (next != changes_.end()) return next->instant;
    if (!switches_) return std::nullopt;
    for (const Change& change : changes_around(instant)) {
        if (change.instant > instant) return change.instant;
    }
    return std::nullopt;
}

}  // namespace ingot::io
