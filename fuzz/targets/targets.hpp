#pragma once

#include <array>
#include <stdexcept>
#include <string>
#include <string_view>

#include "ingot/error.hpp"
#include "text/decode.hpp"

// A target takes any bytes, and returns whether Ingot accepted them. Whatever it throws is a bug.

namespace ingot::fuzz {

bool text_table(std::string_view bytes);
/// The same, with a time unit and a clock.
bool timed_table(std::string_view bytes);
bool json_jobs(std::string_view bytes);
/// The XML parts of a workbook with form feeds between them, or a whole zip file.
bool workbook(std::string_view bytes);
/// Names with form feeds between them.
bool job_names(std::string_view bytes);
/// Read alone, and then matched to a few jobs.
bool changeovers(std::string_view bytes);
/// A plan for a small plant.
bool plan_table(std::string_view bytes);
/// Read as a table of machines, and as one of downtime.
bool plant_tables(std::string_view bytes);
/// A log; and, after a form feed, jobs to read with its kinds.
bool fitted_log(std::string_view bytes);
bool option_values(std::string_view bytes);
bool typed_times(std::string_view bytes);
/// A TZif file, or a rule as in the variable TZ.
bool time_zones(std::string_view bytes);
bool saved_front(std::string_view bytes);
/// The name of one of the workbench's routes on a line of its own, and then the request's body.
bool requests(std::string_view bytes);

struct Target {
    /// Also the target's folder in fuzz/corpus.
    std::string_view name;
    bool (*run)(std::string_view bytes);
};

inline constexpr std::array<Target, 14> targets{{
    {"text_table", text_table},
    {"timed_table", timed_table},
    {"json_jobs", json_jobs},
    {"workbook", workbook},
    {"job_names", job_names},
    {"changeovers", changeovers},
    {"plant_tables", plant_tables},
    {"plan_table", plan_table},
    {"fitted_log", fitted_log},
    {"option_values", option_values},
    {"typed_times", typed_times},
    {"time_zones", time_zones},
    {"saved_front", saved_front},
    {"requests", requests},
}};

inline void expect(bool holds, std::string_view promise) {
    if (!holds) throw std::logic_error("broken promise: " + std::string(promise));
}

/// Whether `read` ends without a refusal. A refusal must name the file, in text fit to show.
template <class Read>
bool accepts(std::string_view file_name, Read read) {
    try {
        read();
        return true;
    } catch (const InputError& error) {
        const std::string_view message = error.what();
        expect(message.find(file_name) != std::string_view::npos, "a refusal names the file");
        expect(io::is_utf8(message), "a refusal is UTF-8");
        expect(message.find('\x1B') == std::string_view::npos, "a refusal has no terminal escapes");
        return false;
    }
}

}  // namespace ingot::fuzz
