#pragma once

#include <functional>
#include <optional>
#include <variant>

#include "ingot/io.hpp"

// A *study* is a problem as a user has given it: in tables and settings, or as a saved front.

namespace ingot::study {

/// Takes each warning as it arises, so that none is lost if an error follows.
using Warn = std::function<void(const std::string&)>;

/// A table that goes with the jobs.
struct SideTable {
    Source source;
    std::optional<std::string> sheet;
    /// What messages call the setting that chooses its sheet.
    std::string sheet_setting;
};

struct Tables {
    /// A job table, or a saved front.
    Source jobs;
    std::optional<SideTable> changeovers;
    std::optional<SideTable> kinds;
    std::optional<SideTable> machines;
    std::optional<SideTable> downtime;
};

struct Settings {
    /// How to read the jobs. The three members below take the place of those in here.
    ReadOptions reading;
    /// These are empty unless the user has named them. Only then can they contradict a saved front.
    std::optional<Criterion> criterion;
    std::optional<double> start_time;
    std::optional<std::size_t> machines;
    /// What messages put before the name of a setting.
    std::string prefix;
};

struct Study {
    std::variant<Problem, Front> content;
    Labels labels;
    Kinds kinds;

    [[nodiscard]] const Front* saved() const { return std::get_if<Front>(&content); }
    [[nodiscard]] const Problem& problem() const {
        return saved() != nullptr ? saved()->problem : std::get<Problem>(content);
    }
};

/// How each table was understood. That of a table which was not given or not reached has no
/// columns.
struct Readings {
    Reading jobs;
    Reading changeovers;
    Reading kinds;
    Reading machines;
    Reading downtime;
};

/// Throws InputError if a table has faults, or if a setting contradicts the saved front. Even then,
/// `readings` say how far the tables were understood.
Study open_study(Tables tables, const Settings& settings, const Warn& warn, Readings& readings);

/// Reads a saved front, and the labels that it names.
Front open_front(Source source, Labels& labels, const Spellings& spellings, const Warn& warn);

/// Calls `read` with the options for a side table. That may have been saved in another way than the
/// jobs, so the options that describe their file apply only if it cannot be read without them.
void read_beside(const ReadOptions& of_jobs, const SideTable& table,
                 const std::function<void(ReadOptions)>& read);

}  // namespace ingot::study
