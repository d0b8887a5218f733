#pragma once

#include <functional>
#include <optional>
#include <variant>

#include "ingot/fit.hpp"
#include "study/settings.hpp"
#include "tables/cells.hpp"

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
    ByTable<std::optional<SideTable>> beside;
};

struct Study {
    std::variant<Problem, Front> content;
    Labels labels;
    Kinds kinds;
    /// Empty if the settings ask none.
    std::optional<Question> question;
    Wishes wishes;

    [[nodiscard]] const Front* saved() const { return std::get_if<Front>(&content); }
    [[nodiscard]] const Problem& problem() const {
        return saved() != nullptr ? saved()->problem : std::get<Problem>(content);
    }
};

/// How each table was understood. That of a table which was not given or not reached has no
/// columns.
struct Readings {
    Reading jobs;
    ByTable<Reading> beside;

    /// Set once a log has been fitted.
    std::optional<Fit> fit;

    /// If `keeps_cells` is set beforehand, these get the cells of each table.
    bool keeps_cells = false;
    std::vector<io::KeptRow> cells_of_jobs;
    ByTable<std::vector<io::KeptRow>> cells;
};

/// Throws InputError if a table has faults, or if a setting contradicts the saved front. Even then,
/// `readings` say how far the tables were understood.
Study open_study(Tables tables, const Settings& settings, const Warn& warn, Readings& readings);

/// What pictures and pages call a file: its name without its folder and extension.
std::string title_of(const std::string& file);

/// Reads a saved front, and the labels that it names.
Front open_front(Source source, Labels& labels, const Spellings& spellings, const Warn& warn);

/// Reads a log with the options of the jobs beside it, whose choices for it begin with "log.".
LogTable read_log_beside(const ReadOptions& of_jobs, const SideTable& table, Reading& reading,
                         std::vector<io::KeptRow>* copy = nullptr);

/// Calls `read` with the options for a side table. That may have been saved in another way than the
/// jobs, so the options that describe their file apply only if it cannot be read without them.
void read_beside(const ReadOptions& of_jobs, const SideTable& table,
                 const std::function<void(ReadOptions)>& read,
                 std::vector<io::KeptRow>* copy = nullptr);

}  // namespace ingot::study
