#pragma once

#include <limits>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "ingot/day.hpp"
#include "model/instance.hpp"
#include "model/machine_names.hpp"
#include "model/machine_rules.hpp"
#include "model/modes.hpp"

namespace ingot::study {

/// Finds a problem's jobs, machines and modes by the names that other tables give them. The problem
/// must outlive it.
class Directory {
public:
    explicit Directory(const Problem& problem);

    [[nodiscard]] const Problem& problem() const { return problem_; }
    [[nodiscard]] const Modes& modes() const { return modes_; }
    [[nodiscard]] const MachineRules& rules() const { return rules_; }

    /// Numbered as in `modes`. The name may be in another Unicode form.
    [[nodiscard]] std::optional<Index> job(const std::string& name) const;
    /// By its name, or else by its number. If there is only one machine, no name is needed.
    [[nodiscard]] std::optional<Index> machine(const std::string& name) const;
    /// The job's row for that mode on that machine, or else its first that may run there.
    [[nodiscard]] std::optional<Index> row(Index job, Index machine, const std::string& mode) const;

private:
    const Problem& problem_;
    Modes modes_;
    MachineRules rules_;
    MachineNames machines_;
    std::unordered_map<std::string, Index> jobs_;
};

/// The plan in force, as far as it concerns the jobs of a problem.
class Previous {
public:
    struct Step {
        Index job = 0;
        /// Empty if the problem no longer has that machine.
        std::optional<Index> machine;
        /// Empty if the job may no longer run there.
        std::optional<Index> row;
        PlanEntry entry;
    };

    /// Throws InputError if the plan has a job twice, or a number that is not finite.
    Previous(const Directory& directory, const PlanInForce& plan);

    /// In running order. Each that has a row has its start.
    [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
    /// Null for a new job.
    [[nodiscard]] const Step* step_of(Index job) const {
        return ranks_[job] == is_new ? nullptr : &steps_[ranks_[job]];
    }
    /// The jobs that the problem no longer has.
    [[nodiscard]] const std::vector<std::string>& cancelled() const { return cancelled_; }

    /// How many of the jobs that a machine now runs, in this order, count as moved: those from
    /// other machines, and the fewest others without which the order is as it was. If `names` is
    /// given, they are added to it.
    Index count_moved(Index machine, std::span<const Index> jobs,
                      std::vector<std::string>* names = nullptr) const;

private:
    static constexpr Index is_new = std::numeric_limits<Index>::max();

    void time_steps(const Problem& problem);

    std::vector<Step> steps_;
    /// By job: its place among the steps.
    std::vector<Index> ranks_;
    std::vector<std::string> cancelled_;
    // Scratch space for `count_moved`, which a search calls for every move.
    mutable Order tails_;
    mutable Order lengths_;
};

}  // namespace ingot::study
