#include "solve/verdicts.hpp"

#include <fmt/format.h>

#include <cmath>

#include "ingot/error.hpp"
#include "numeric/tolerances.hpp"

namespace ingot {

Proof proof_of_answer(const Front& front, double gap, bool just_searched) {
    Proof proof = front.proof;
    if (!front.lower_bound.empty() || gap > optimal_gap) {
        proof.gap = gap > tol::zero_gap ? gap : 0;
        proof.status = proof.gap <= optimal_gap ? Status::optimal : Status::bounded;
    }
    if (just_searched && proof.stop_reason == StopReason::gap && proof.status == Status::optimal) {
        proof.stop_reason = StopReason::finished;
    }
    return proof;
}

void refuse_deadline(const Front& front, double deadline, double origin) {
    const double fastest = front.points.back().time;
    const double least = lower_line(front).back().time;
    if (deadline >= least) {
        throw UndecidedError(fmt::format(
            "the search stopped before it decided a deadline of {}: the fastest plan found "
            "takes {}, and none takes less than {}; allow more time or a smaller gap",
            deadline, fastest, least));
    }
    const bool proved =
        fastest - least <= optimal_gap * (fastest - origin) + tol::start_bits * std::abs(origin);
    throw InfeasibleError(
        fmt::format("no plan meets a deadline of {}; the fastest plan{} takes {:.15g}", deadline,
                    proved ? "" : " found", fastest),
        fastest);
}

void refuse_own_plan(const std::string& message, bool just_searched) {
    if (just_searched) throw InternalError(message);
    throw InputError(message + "; the front has been changed since it was made");
}

}  // namespace ingot
