#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "text/header_unit.hpp"
#include "text/time_zone.hpp"

namespace ingot::io {

/// Reads a cell as a moment, in the zone and with the order of day and month that the cell or its
/// header names.
class MomentCells {
public:
    /// A time of day alone takes its zone's offset at the start, if that has a date.
    explicit MomentCells(std::string_view start_clock);

    /// Also reads "2026-12-21 07:15 CET" and "2026-12-21T07:15+01:00[Europe/Warsaw]".
    std::optional<TypedMoment> read(std::string_view text, const HeaderUnit& header);
    /// Gives a moment what its header says.
    void complete(TypedMoment& moment, const HeaderUnit& header);

    /// Why the header's zone cannot be applied to the moment; empty if it has been, or is absent.
    std::string_view why_not_in_zone(const TypedMoment& moment, const HeaderUnit& header);

private:
    const std::optional<TimeZone>& zone_called(std::string_view name);
    void put_in(const TimeZone& zone, TypedMoment& moment) const;

    std::optional<TypedMoment> start_;
    std::map<std::string, std::optional<TimeZone>, std::less<>> zones_;
};

}  // namespace ingot::io
