#include <cmath>

#include "ingot/clock.hpp"
#include "targets/targets.hpp"
#include "text/header_unit.hpp"
#include "text/timeline.hpp"

namespace ingot::fuzz {
namespace {

/// What a clock shows must mean the same moment when it is typed back.
void expect_reads_back(double time, const Labels& labels) {
    const auto timeline = io::Timeline::of(labels);
    const std::string text = timeline->full_text(time);
    // A time of day alone is never before the start.
    if (text.empty() || time < 1 || time > 5e5) return;
    const TypedTime again = read_deadline(text, Criterion::makespan, labels);
    const double apart = std::abs(timeline->reading(again.time) - timeline->reading(time));
    expect(apart <= 0.51 || !timeline->day(), "a clock time that Ingot writes reads back");
}

bool is_deadline(std::string_view text, const Labels& labels) {
    TypedTime typed;
    if (!accepts("", [&] { typed = read_deadline(text, Criterion::makespan, labels); }))
        return false;
    expect(std::isfinite(typed.time), "a time is finite");
    expect(!clock_text(typed.time, labels).empty(), "every time has a text");
    if (!labels.start_clock.empty()) expect_reads_back(typed.time, labels);
    return true;
}

bool is_start(std::string_view text) {
    Labels labels{
        .time_unit = "min", .start_clock = std::string(text), .time_zone = "Europe/Warsaw"};
    std::optional<io::Timeline> timeline;
    if (!accepts("", [&] { timeline = io::Timeline::of(labels); }) || !timeline) return false;
    timeline->describe(labels);
    const auto again = io::Timeline::of(labels);
    expect(again->day() == timeline->day() &&
               std::abs(again->reading(0) - timeline->reading(0)) < 1e-5,
           "a start that Ingot writes reads back");
    expect(timeline->ticks(0, 3000, 8).size() > 1, "a day has ticks");
    return true;
}

}  // namespace

bool typed_times(std::string_view bytes) {
    if (!io::is_utf8(bytes)) return false;
    static_cast<void>(io::unit_of(bytes));
    bool accepted = is_start(bytes);
    for (const char* start : {"", "22:00", "2026-10-24 22:00"})
        accepted |= is_deadline(bytes, {"min", "", "", start, "Europe/Warsaw"});
    return accepted;
}

}  // namespace ingot::fuzz
