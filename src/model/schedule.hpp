#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <vector>

#include "ingot/plan.hpp"
#include "model/changeovers.hpp"
#include "model/machine_rules.hpp"
#include "model/modes.hpp"
#include "model/precedence.hpp"
#include "numeric/tolerances.hpp"

// The one evaluator. Every time that Ingot states for a plan comes from `schedule`.

namespace ingot {

/// A job's duration is its base time, plus `lost`, less `saved`. Each of the three is divided by
/// the machine's speed, as these two already are.
struct DurationParts {
    /// What waiting has added. It is negative before time 0, for a job with no release.
    double lost = 0;
    /// compression * resource.
    double saved = 0;
};

/// A limit that a plan breaks.
struct Violation {
    enum class Kind {
        unknown_job,
        repeated_job,
        amount,
        machine,
        barred_machine,
        no_open_span,
        missing_job,
        order,
        deadline,
        after,
        pin
    };

    Kind kind = Kind::unknown_job;
    /// An index into the problem's jobs, unless the job is unknown.
    std::size_t job = 0;
    /// The place in the plan, unless the job is missing.
    std::size_t position = 0;
    /// How far an amount is outside its bounds, an end after its deadline, or a start before the
    /// other job's end. For a pin, how many places the job is from its own.
    double excess = 0;
    /// The job that it should be after.
    std::size_t other = 0;

    /// Whether the plan can still be run and compared with others.
    [[nodiscard]] bool is_of_timing() const {
        return kind == Kind::deadline || kind == Kind::after || kind == Kind::pin;
    }

    bool operator==(const Violation&) const = default;
};

struct Schedule {
    /// Without the jobs that the problem does not have. Its proof claims nothing.
    Plan plan;
    /// For each job of the plan.
    std::vector<DurationParts> parts;
    /// In the plan's order; then the missing jobs, the jobs that leave a kept order, and last, in
    /// the plan's order again, those of timing.
    std::vector<Violation> violations;
};

/// How far an end may lie beyond a deadline or a due time and still keep it, as 0.1 + 0.2 keeps
/// 0.3.
class DeadlineSlack {
public:
    explicit DeadlineSlack(const Problem& problem);

    [[nodiscard]] double at(double deadline) const {
        return tol::typed_time * std::abs(deadline - start_time_) + last_bit_ * std::abs(deadline);
    }
    /// The share of a moment that was lost when it was read. A double cannot hold 1700000000.1, but
    /// it holds 1700000000.5, so this is 0 if all the problem's moments are like the second.
    [[nodiscard]] double last_bit() const { return last_bit_; }

private:
    double start_time_;
    double last_bit_;
};

/// Runs any number of plans of one problem, which must outlive it.
class Evaluator {
public:
    /// Throws InputError only for a problem with a feature that it does not support.
    explicit Evaluator(const Problem& problem);

    /// Runs any assignments forward, in O(n).
    [[nodiscard]] Schedule run(std::span<const Assignment> assignments) const;

private:
    /// Those that show without running the plan.
    [[nodiscard]] std::vector<Violation> violations_of(
        std::span<const Assignment> assignments) const;
    /// `overruns` say how long after its deadline each job of the plan ends.
    void check_timing(Schedule& schedule, std::span<const double> overruns) const;

    const Problem& problem_;
    bool shop_;
    bool plant_;
    double origin_;
    DeadlineSlack slack_;
    Changeovers changeovers_;
    Precedence precedence_;
    Modes modes_;
    MachineRules machines_;
    std::vector<PlannedJob> past_;
};

inline Schedule schedule(const Problem& problem, std::span<const Assignment> assignments) {
    return Evaluator(problem).run(assignments);
}

/// A violation of those assignments, as a message.
std::string describe(const Violation& violation, const Problem& problem,
                     std::span<const Assignment> assignments);

std::vector<Assignment> assignments_of(const Plan& plan);

inline double earliest_start(const Job& job, double start_time) {
    return std::max(start_time, job.release.value_or(start_time));
}

/// What waiting has added to a job that starts at `start`.
inline double lost_by(const Job& job, double start) {
    return std::min(job.deterioration * (start - job.release.value_or(0)),
                    job.deterioration_cap.value_or(HUGE_VAL));
}

/// A job's duration with `amount` at its earliest start, if it had no cap. Rounding never makes it
/// negative.
double first_duration(const Job& job, double start_time, double amount);

/// Its duration once its cap holds; infinite if it has none.
double cold_duration(const Job& job, double amount);

/// How far two computations of one time can differ, if it counts from `origin` and is held in a
/// double together with that origin.
double rounding_of_time(double time, double origin);

}  // namespace ingot
