#pragma once

#include <vector>

#include "shop/plans/moves.hpp"

namespace ingot::shop::plans {

/// Ruin and recreate, after Christiaens and Vanden Berghe: it takes a few related jobs out of a
/// plan, and puts each back where it adds least. That makes in one move what simple moves could
/// reach only through far worse plans. It knows nothing of precedence.
class Rebuilder {
public:
    /// All four must outlive it.
    Rebuilder(const PlanModel& model, RunningPlan& plan, Objective& objective, Draws& draws)
        : model_(model), plan_(plan), objective_(objective), draws_(draws), before_(model) {}

    /// Returns what it has added to the objective. If that would be more than `most`, it is
    /// infinite, and the plan stays as it was.
    double rebuild(const Style& style, const Focus& focus, double most);

private:
    /// A job in one place, and what the rates say that it adds there.
    struct Candidate {
        double rise = 0;
        Index lane = 0;
        Index position = 0;
        Slot slot;
    };

    void take_out(Stretch stretch);
    void ruin(const Style& style, const Focus& focus);
    void find_candidates(const Slot& slot, const Focus& focus, double most);
    /// False if it adds more than `most` wherever it goes.
    bool put_back(const Slot& slot, const Focus& focus, double most);

    const PlanModel& model_;
    RunningPlan& plan_;
    Objective& objective_;
    Draws& draws_;
    RunningPlan before_;
    std::vector<Slot> out_;
    std::vector<Candidate> candidates_;
};

}  // namespace ingot::shop::plans
