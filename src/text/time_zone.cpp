// The only file that knows the date library, which is slow to compile.

#include "text/time_zone.hpp"

#include <cstdlib>
#include <stdexcept>

#include <date/tz.h>
#include <fmt/format.h>

#include "ingot/error.hpp"
#include "text/text.hpp"
#include "text/typed_moment.hpp"

namespace ingot::io {
namespace {

int seconds_of(const date::sys_info& period) { return static_cast<int>(period.offset.count()); }

}  // namespace

TimeZone TimeZone::named(std::string_view name) {
    std::string_view rest = name;
    if (const auto offset = take_offset(rest); offset && rest.empty()) return TimeZone(*offset);
    TimeZone zone;
    try {
        zone.rules_ = date::locate_zone(name);
    } catch (const std::runtime_error&) {
        throw InputError(fmt::format("\"{}\" is not a time zone such as Europe/Warsaw or +01:00",
                                     printable(name)));
    }
    return zone;
}

TimeZone TimeZone::of_this_computer() {
    const char* variable = std::getenv("TZ");
    std::string_view name = variable != nullptr ? variable : "";
    take_any(name, {":"});
    TimeZone zone;
    try {
        const bool is_set = !name.empty() && !name.starts_with('/');
        zone.rules_ = is_set ? date::locate_zone(name) : date::current_zone();
    } catch (const std::runtime_error&) {
        // As the C library does with a name that it lacks.
        return TimeZone();
    }
    return zone;
}

std::string TimeZone::name() const {
    if (rules_ != nullptr) return std::string(rules_->name());
    if (offset_ == 0) return "UTC";
    const int minutes = std::abs(offset_) / 60;
    return fmt::format("{}{:02}:{:02}", offset_ < 0 ? '-' : '+', minutes / 60, minutes % 60);
}

int TimeZone::offset_at(std::int64_t instant) const {
    if (rules_ == nullptr) return offset_;
    return seconds_of(rules_->get_info(date::sys_seconds(std::chrono::seconds(instant))));
}

std::optional<std::int64_t> TimeZone::change_after(std::int64_t instant) const {
    if (rules_ == nullptr) return std::nullopt;
    const date::sys_seconds now{std::chrono::seconds(instant)};
    return rules_->get_info(now).end.time_since_epoch().count();
}

TimeZone::Offsets TimeZone::offsets_for(std::int64_t wall_time) const {
    if (rules_ == nullptr) return {offset_, offset_};
    const auto found = rules_->get_info(date::local_seconds(std::chrono::seconds(wall_time)));
    return {seconds_of(found.first),
            seconds_of(found.result == date::local_info::unique ? found.first : found.second)};
}

}  // namespace ingot::io
