#include "model/criteria.hpp"

#include "ingot/error.hpp"
#include "model/modes.hpp"
#include "model/past.hpp"
#include "numeric/sum.hpp"

namespace ingot {
namespace {

/// For a problem or a plan.
template <class Jobs>
double origin_of(const Jobs& of, std::span<const PlannedJob> past) {
    if (!counts_every_end(of.criterion)) return of.start_time;
    const double settled = cost_of_past(past, of.criterion);
    if (counts_due_times(of.criterion)) return settled;
    Sum weights;
    Sum waits;
    for_each_job(of, [&](const auto& job) {
        const double weight = counts_weights(of.criterion) ? job.weight : 1;
        weights += weight;
        if (job.release > of.start_time) waits += weight * (*job.release - of.start_time);
    });
    return of.start_time * weights.value() + waits.value() + settled;
}

}  // namespace

double time_origin(const Problem& problem) { return origin_of(problem, past_as_run(problem)); }

double time_origin(const Plan& plan) { return origin_of(plan, plan.past); }

void unknown_criterion() { throw InternalError("the criterion is none that Ingot knows"); }

CriterionNames names_of(Criterion criterion) {
    switch (criterion) {
        case Criterion::makespan:
            return {"makespan", "makespan", "Finish time", "time is when the last job ends"};
        case Criterion::total_completion:
            return {"total-completion", "total completion time", "Total completion time",
                    "time is the sum of all jobs’ end times"};
        case Criterion::weighted_completion:
            return {"weighted-completion", "weighted completion time", "Weighted completion time",
                    "time is the sum of all jobs’ end times, each times its weight"};
        case Criterion::tardiness:
            return {"tardiness", "tardiness", "Tardiness",
                    "time is the sum of how late the jobs are, each times its weight"};
    }
    unknown_criterion();
}

std::string criterion_choices(std::string_view note) {
    std::string choices;
    for (const Criterion criterion : all_criteria) {
        if (!choices.empty()) choices += criterion == all_criteria.back() ? " or " : ", ";
        choices += names_of(criterion).keyword;
        if (criterion == Problem{}.criterion) choices += note;
    }
    return choices;
}

}  // namespace ingot
