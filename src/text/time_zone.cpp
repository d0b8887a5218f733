#include "text/time_zone.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "text/text.hpp"
#include "text/typed_moment.hpp"
#include "text/unicode.hpp"
#include "text/zone_rules.hpp"

namespace ingot::io {
namespace {

namespace fs = std::filesystem;

constexpr const char* usual_database = "/usr/share/zoneinfo";
constexpr const char* system_zone = "/etc/localtime";

std::optional<ZoneRules> rules_in(const fs::path& path) {
    constexpr std::uintmax_t most_bytes = 1 << 20;
    std::error_code error;
    const std::uintmax_t size = fs::file_size(path, error);
    if (error || size > most_bytes) return std::nullopt;
    std::string bytes(size, '\0');
    std::ifstream(path, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(size));
    return ZoneRules::from_file(bytes);
}

}  // namespace

TimeZone::TimeZone(std::string name, ZoneRules rules)
    : rules_(std::make_shared<const ZoneRules>(std::move(rules))), name_(std::move(name)) {}

std::optional<TimeZone> TimeZone::in_database(std::string_view name) {
    const auto belongs = [](char byte) {
        return is_letter(byte) || is_digit(byte) ||
               std::string_view("/_+-").find(byte) != std::string_view::npos;
    };
    if (name.empty() || !is_letter(name.front()) || !std::ranges::all_of(name, belongs))
        return std::nullopt;
    const char* const own = std::getenv("TZDIR");
    auto rules = own != nullptr ? rules_in(fs::path(own) / name) : std::nullopt;
    if (!rules) rules = rules_in(fs::path(usual_database) / name);
    if (!rules) return std::nullopt;
    return TimeZone(std::string(name), *std::move(rules));
}

std::optional<TimeZone> TimeZone::with_no_name(std::optional<ZoneRules> rules) {
    if (!rules || rules->rule().empty()) return std::nullopt;
    if (!rules->rule_has_summer()) return TimeZone(rules->standard_offset());
    std::string name = rules->rule();
    return TimeZone(std::move(name), *std::move(rules));
}

std::optional<TimeZone> TimeZone::in_file(const std::string& path) {
    constexpr std::string_view folder = "zoneinfo/";
    std::error_code ignored;
    for (const std::string& each :
         {path, fs::read_symlink(path, ignored).string(), fs::canonical(path, ignored).string()}) {
        const std::size_t at = each.rfind(folder);
        if (at == std::string::npos) continue;
        if (auto zone = in_database(each.substr(at + folder.size()))) return zone;
    }
    return with_no_name(rules_in(path));
}

std::optional<TimeZone> TimeZone::find(std::string_view name) {
    std::string_view rest = name;
    if (const auto offset = take_offset(rest); offset && rest.empty()) return TimeZone(*offset);
    if (auto zone = in_database(name)) return zone;
    // "CET+1" is an hour west of UTC as a rule, and nobody who types it means that.
    const bool is_rule = name.find(',') != std::string_view::npos;
    return is_rule ? with_no_name(ZoneRules::from_rule(name)) : std::nullopt;
}

TimeZone TimeZone::named(std::string_view name) {
    if (auto zone = find(name)) return *std::move(zone);
    throw InputError(
        fmt::format("\"{}\" is not a time zone such as Europe/Warsaw or +01:00", printable(name)));
}

TimeZone TimeZone::of_this_computer() {
    const char* const variable = std::getenv("TZ");
    std::string_view name = variable != nullptr ? variable : system_zone;
    take_any(name, {":"});
    std::error_code ignored;
    if (name.empty() || (variable == nullptr && !fs::exists(name, ignored))) return TimeZone();
    auto zone = name.starts_with('/') ? in_file(std::string(name)) : in_database(name);
    if (!zone) zone = with_no_name(ZoneRules::from_rule(name));
    if (zone) return *std::move(zone);
    TimeZone universal;
    universal.doubt_ = fmt::format("this computer's time zone, \"{}\", cannot be read",
                                   is_ascii(name) ? printable(name) : "?");
    return universal;
}

std::string TimeZone::name() const {
    if (rules_ != nullptr) return name_;
    if (offset_ == 0) return "UTC";
    const int minutes = std::abs(offset_) / 60;
    return fmt::format("{}{:02}:{:02}", offset_ < 0 ? '-' : '+', minutes / 60, minutes % 60);
}

int TimeZone::offset_at(std::int64_t instant) const {
    return rules_ != nullptr ? rules_->offset_at(instant) : offset_;
}

std::optional<std::int64_t> TimeZone::change_after(std::int64_t instant) const {
    return rules_ != nullptr ? rules_->change_after(instant) : std::nullopt;
}

TimeZone::Offsets TimeZone::offsets_for(std::int64_t wall_time) const {
    // No zone changes its clocks twice within two days.
    const int before = offset_at(wall_time - seconds_in_day);
    const int after = offset_at(wall_time + seconds_in_day);
    if (before == after) return {before, after};
    const bool shows_before = offset_at(wall_time - before) == before;
    const bool shows_after = offset_at(wall_time - after) == after;
    if (shows_before == shows_after) return {before, after};
    return shows_before ? Offsets{before, before} : Offsets{after, after};
}

}  // namespace ingot::io
