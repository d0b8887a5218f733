#pragma once

#include <string_view>

#include "ingot/clock.hpp"
#include "ingot/io.hpp"
#include "model/column.hpp"

namespace ingot::io {

/// Whether its numbers change with the time unit.
constexpr bool counts_time(Quantity quantity) {
    return quantity != Quantity::plain && quantity != Quantity::rate;
}

/// One duration or, for a moment, one clock time, outside any table. Throws InputError.
TypedTime read_time(std::string_view text, Quantity quantity, DayRule rule, const Labels& labels,
                    const Spellings& spellings);

/// As the public one.
TypedTime read_deadline(std::string_view text, Criterion criterion, const Labels& labels,
                        const Spellings& spellings);

/// One of the `Spellings` that have NAME in them, with `name` in its place.
std::string spelt_with(std::string spelling, std::string_view name);

struct TypedMoment;

/// What to give, so that a clock time can be read.
std::string clock_advice(const TypedMoment& moment, const Spellings& spellings);

}  // namespace ingot::io
