#include "model/criteria.hpp"

#include "ingot/error.hpp"

namespace ingot {

void unknown_criterion() { throw InternalError("the criterion is none that Ingot knows"); }

CriterionNames names_of(Criterion criterion) {
    switch (criterion) {
        case Criterion::makespan:
            return {"makespan", "makespan", "Finish time", "time is when the last job ends"};
        case Criterion::total_completion:
            return {"total-completion", "total completion time", "Total completion time",
                    "time is the sum of all jobs’ end times"};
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
