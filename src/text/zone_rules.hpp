#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The two forms in which systems describe a time zone: a TZif file (RFC 9636), and a rule as in the
// POSIX variable TZ. Debian's libraries are no help here. Hinnant's date ignores the rule at the
// end of a file, and cctz 2.3 misreads some slim files and takes no rule on its own.

namespace ingot::io {

/// A zone's offsets. Instants are in seconds from 1970, and offsets in seconds east of UTC.
class ZoneRules {
public:
    /// Both give none for anything that is not valid.
    static std::optional<ZoneRules> from_file(std::string_view bytes);
    /// For such as "CET-1CEST,M3.5.0,M10.5.0/3".
    static std::optional<ZoneRules> from_rule(std::string_view text);

    [[nodiscard]] int offset_at(std::int64_t instant) const;
    /// The next instant at which the offset may change.
    [[nodiscard]] std::optional<std::int64_t> change_after(std::int64_t instant) const;

    /// The rule that holds after the last listed change. It is empty if there is none.
    [[nodiscard]] const std::string& rule() const { return rule_; }
    [[nodiscard]] bool rule_has_summer() const { return switches_.has_value(); }
    [[nodiscard]] int standard_offset() const { return standard_; }

    /// When in each year the clocks change.
    struct Switch {
        /// 'M' for a weekday of a month, 'J' for a day from 1 that skips 29 February, or 0 for a
        /// day from 0.
        char form = 0;
        int month = 0;
        /// From 1; the fifth is the last.
        int week = 0;
        int day = 0;
        /// From that day's midnight, on the clock before the change.
        int seconds = 0;
    };

private:
    struct Change {
        std::int64_t instant = 0;
        int offset = 0;
    };

    /// Those that the rule gives in the years around an instant, in order.
    [[nodiscard]] std::array<Change, 8> changes_around(std::int64_t instant) const;

    int first_offset_ = 0;
    std::vector<Change> changes_;
    std::string rule_;
    int standard_ = 0;
    int summer_ = 0;
    /// To summer time, and back.
    std::optional<std::array<Switch, 2>> switches_;
};

}  // namespace ingot::io
