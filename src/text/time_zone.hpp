#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace date {
class time_zone;
}

namespace ingot::io {

inline constexpr int seconds_in_day = 86'400;

/// A zone of the system's database, or a fixed offset. Instants are in seconds from 1970, and
/// offsets in seconds east of UTC.
class TimeZone {
public:
    explicit TimeZone(int offset = 0) : offset_(offset) {}
    /// For such as "Europe/Warsaw", "UTC" or "+01:00". Throws InputError for any other name.
    static TimeZone named(std::string_view name);
    /// That of the variable TZ, or else the system's, or else UTC.
    static TimeZone of_this_computer();

    [[nodiscard]] std::string name() const;
    [[nodiscard]] int offset_at(std::int64_t instant) const;
    /// The next instant at which the offset may change.
    [[nodiscard]] std::optional<std::int64_t> change_after(std::int64_t instant) const;

    /// They differ for a wall time that the clocks skip, where the first is the smaller, or repeat.
    struct Offsets {
        int first = 0;
        int second = 0;
    };
    [[nodiscard]] Offsets offsets_for(std::int64_t wall_time) const;

private:
    const date::time_zone* rules_ = nullptr;
    int offset_;
};

}  // namespace ingot::io
