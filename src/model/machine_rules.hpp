#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "ingot/problem.hpp"
#include "model/calendar.hpp"

namespace ingot {

/// What each machine of a valid problem is like, by its index. Times count from the start time.
class MachineRules {
public:
    /// Any number of machines that are alike and always open.
    MachineRules() : machines_(1), calendars_(1) {}
    explicit MachineRules(const Problem& problem);

    [[nodiscard]] double speed(std::size_t machine) const { return of(machine).speed; }
    [[nodiscard]] double free_from(std::size_t machine) const { return of(machine).free_from; }
    /// Machines with the same downtime share one object.
    [[nodiscard]] const Calendar& calendar(std::size_t machine) const {
        return calendars_[of(machine).calendar];
    }
    /// `row` is an index into `Problem::jobs`.
    [[nodiscard]] bool may_run(std::size_t machine, std::size_t row) const {
        return allowed_.empty() || allowed_[row].empty() ||
               std::ranges::binary_search(allowed_[row], machine);
    }

private:
    struct Rules {
        double speed = 1;
        double free_from = 0;
        std::size_t calendar = 0;
    };

    [[nodiscard]] const Rules& of(std::size_t machine) const {
        return machines_[std::min(machine, machines_.size() - 1)];
    }

    /// One for each machine, or one for all.
    std::vector<Rules> machines_;
    std::vector<Calendar> calendars_;
    /// By row; empty if no row names a machine.
    std::vector<std::vector<std::uint32_t>> allowed_;
};

/// Why a machine or a span of downtime is not valid in itself.
struct RowFault {
    /// Empty if it is valid.
    std::string column;
    std::string cause;
};
RowFault fault_of(const Machine& machine);
RowFault fault_of(const Downtime& downtime);

/// Adds up to about `limit` faults of the table of machines, the downtime, and the machines that
/// jobs name.
void find_machine_faults(const Problem& problem, std::size_t limit, std::vector<Fault>& faults);

}  // namespace ingot
