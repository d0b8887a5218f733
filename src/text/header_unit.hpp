#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/typed_moment.hpp"
#include "text/units.hpp"

namespace ingot::io {

/// What a header or a title says of the cells below it.
struct HeaderUnit {
    /// What stands in its brackets, if anything.
    std::string bracketed;
    /// As from `parts_named`.
    double parts = 1;
    /// The two of "min/h". "s per kWh" has only the first.
    std::optional<TimeUnit> time = std::nullopt;
    std::optional<TimeUnit> per_time = std::nullopt;
    /// What follows the slash or the "per" in its brackets.
    std::string per = {};  // NOLINT(readability-redundant-member-init)
    /// Whether other words may change what `time` means, as in "working days" or "10 min".
    bool is_qualified = false;
    /// The seconds in each part of such as "d:hh:mm".
    std::vector<double> colon_parts = {};  // NOLINT(readability-redundant-member-init)
    /// For "hhmm".
    bool has_no_colon = false;
    /// From such as "mm/dd/yyyy".
    TypedMoment::Order order = TypedMoment::Order::nothing;
    /// Such as "UTC+2", "CET" or "Europe/Warsaw". It may be one that nobody knows.
    std::string zone = {};  // NOLINT(readability-redundant-member-init)
    bool is_money = false;
    /// Whether it is a mass, a length, a volume or an energy.
    bool is_physical = false;

    /// The seconds in a cell that has as many parts as `colon_parts`.
    [[nodiscard]] std::optional<double> seconds_in(std::string_view cell) const;
};

/// Reads "Base time (min)", "base_time_min", "DurationMinutes", or the "Base.time..min." that R
/// writes.
HeaderUnit unit_of(std::string_view header);

/// Whether a cell holds a known unit or UTC and nothing else, or any text in brackets.
bool is_unit(std::string_view cell);

/// The different time units that a title gives for its table, as "Setups in hours" does.
std::vector<TimeUnit> time_units_in(std::string_view title);

/// The time zone that it gives, as "All times in UTC" does; empty if none.
std::string zone_of_title(std::string_view title);

}  // namespace ingot::io
