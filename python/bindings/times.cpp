#include <nanobind/stl/pair.h>

#include "bindings.hpp"
#include "ingot/clock.hpp"
#include "model/job_columns.hpp"
#include "records.hpp"
#include "text/timeline.hpp"
#include "text/typed_time.hpp"

namespace ingot::python {
namespace {

std::pair<double, std::string> record(const TypedTime& time) { return {time.time, time.warning}; }

/// Each with whether the clock shows it for the second time.
std::vector<std::pair<std::string, bool>> full_clock_texts(const std::vector<double>& times,
                                                           const Labels& labels) {
    const io::Timeline timeline = io::Timeline::of(labels).value();
    std::vector<std::pair<std::string, bool>> texts;
    texts.reserve(times.size());
    for (const double time : times)
        texts.emplace_back(timeline.full_text(time),
                           timeline.can_show(time) && timeline.is_second_showing(time));
    return texts;
}

}  // namespace

void bind_times(nb::module_& module) {
    module.def("seconds_in", [](std::string_view name) {
        const auto unit = io::time_unit_named(name);
        return unit ? std::optional(unit->seconds) : std::nullopt;
    });
    module.def("time_columns", [] {
        std::vector<std::string_view> names;
        for (const JobColumn& column : job_columns()) {
            if (io::counts_time(column.quantity)) names.push_back(column.name);
        }
        return names;
    });
    module.def("described_clock", [](const Labels& labels) {
        Labels clock;
        if (const auto timeline = io::Timeline::of(labels)) timeline->describe(clock);
        return std::pair(clock.start_clock, clock.time_zone);
    });
    module.def("read_time", [](std::string_view text, std::string_view name, const Labels& labels) {
        const JobColumn& column = *find_job_column(name);
        return record(io::read_time(text, column.quantity, column.day_rule, labels, spellings()));
    });
    module.def("read_deadline", [](std::string_view text, const std::string& criterion,
                                   const Labels& labels) {
        return record(io::read_deadline(text, criterion_named(criterion), labels, spellings()));
    });
    module.def("clock_text", clock_text);
    module.def("full_clock_texts", full_clock_texts);
    module.def("clock_ticks", [](double low, double high, int parts, const Labels& labels) {
        return io::Timeline::of(labels).value().ticks(low, high, parts);
    });
}

}  // namespace ingot::python
