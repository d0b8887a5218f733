#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "model/schedule.hpp"

// What the rows of a Gantt chart hold.

namespace ingot::svg {

struct Deadline {
    enum class State { kept, binds, missed };

    double time = 0;
    /// When its job ends.
    double end = 0;
    State state = State::kept;
};

struct Due {
    double time = 0;
    /// When its job ends.
    double end = 0;
};

/// One job, or the sum of several that run one after another.
struct Row {
    std::string name;
    /// From 1.
    double machine = 1;
    /// Empty if its job has none, or if it adds up several.
    std::string mode = {};  // NOLINT(readability-redundant-member-init)
    /// When the machine becomes free for it. The changeover, the idle time and the bar follow.
    double free = 0;
    double changeover = 0;
    double idle = 0;
    double start = 0;
    double end = 0;
    double lost = 0;
    double saved = 0;
    /// The amount given, before the unit cost.
    double resource = 0;
    /// What its modes and changeovers use whatever the amount.
    double other_resource = 0;
    /// How many of its jobs go cold.
    double cold = 0;
    double weight = 0;
    /// How many of its jobs are late, and the most by which one is.
    double late_jobs = 0;
    double late = 0;
    /// Whether any of its jobs starts after its release.
    bool waits = false;
    /// The first of its jobs' releases, and the deadline and the due time with the least time to
    /// spare.
    std::optional<double> release = std::nullopt;
    std::optional<Deadline> deadline = std::nullopt;
    std::optional<Due> due = std::nullopt;
};

/// One while every name can be read on a page; then a round number.
std::size_t jobs_per_row(std::size_t jobs);

/// The plan must list one machine after another. No row has jobs of two.
std::vector<Row> rows_of(const Schedule& run, const MachineRules& machines, std::size_t per_row);

}  // namespace ingot::svg
