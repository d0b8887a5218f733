#pragma once

#include <functional>
#include <span>
#include <vector>

#include "ingot/plan.hpp"
#include "model/changeovers.hpp"
#include "model/machine_rules.hpp"

namespace ingot {

/// What rounding can do to a plan. A job that waits multiplies any error in its start by
/// 1 + deterioration, so a long run of such jobs can make the last digit of a number matter.
struct RoundingEffect {
    /// The plan's time, above the time origin, if every rounding hastens it, and if every rounding
    /// delays it. Any correct evaluator gets a time between the two.
    double earliest = 0;
    double latest = 0;
    /// The widest such range of any one end, as a share of that end.
    double spread_of_ends = 0;
    /// The furthest that any end can pass its deadline, in units of that deadline's slack.
    double overrun = 0;

    /// Whether no end, and not the time either, can move by more than `tol::steady` of itself. A
    /// time within `noise` of another counts as the same.
    [[nodiscard]] bool is_steady(double noise) const;
};

/// Runs plans forward twice, once with every rounding on either side. An amount between its bounds
/// counts as uncertain in its last bit. Sums and products that a double holds exactly count as
/// exact, so a plan in whole numbers may free a machine just at a release.
class RoundingRun {
public:
    /// The problem must be valid.
    explicit RoundingRun(const Problem& problem);

    /// Is asked about each job that has to wait for its machine. `spread` is how far rounding can
    /// have moved that job's start, as a share of it.
    using LeaveOut = std::function<bool(std::size_t job, double spread)>;

    /// The plan must run each job once, and list one machine's jobs after another's.
    RoundingEffect run(std::span<const Assignment> plan, const LeaveOut& leave_out = {});

    /// Each job's earliest end in the last run, counted from the start time.
    [[nodiscard]] const std::vector<double>& ends() const { return ends_; }

private:
    /// A job's numbers, with its moments counted from the start time.
    struct Numbers {
        double base, rate, cap, compression, least_amount, most_amount;
        /// Its duration with all of its resource: at its earliest start, and once it is cold.
        double hot, cold;
        double earliest_start;
        /// How long it has waited by its earliest start.
        double age;
        double deadline, deadline_slack;
        /// It adds `weight` to a sum for each unit by which it ends after `due`.
        double weight, due, due_slack;
        Changeovers::Kind kind;
        /// False if its own numbers alone have so many digits that running it must round.
        bool may_be_exact;

        [[nodiscard]] bool is_between_bounds(double amount) const {
            return least_amount < amount && amount < most_amount;
        }
    };

    static bool runs_exactly(const Numbers& job, double free, double changeover, double amount);

    Criterion criterion_;
    /// Counted from the start time.
    double end_of_past_;
    Changeovers changeovers_;
    MachineRules machines_;
    std::vector<Numbers> jobs_;
    std::vector<double> ends_;
};

}  // namespace ingot
