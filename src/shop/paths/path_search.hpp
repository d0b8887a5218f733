#pragma once

#include <array>
#include <functional>
#include <memory>
#include <vector>

#include "shop/paths/ascent.hpp"
#include "shop/plans/goals.hpp"
#include "shop/round.hpp"
#include "shop/sums/budgets.hpp"

namespace ingot::shop::paths {

/// The bound by paths on the front of a sum, in a shop or in a plant (docs/sum-bounds.md). It keeps
/// a dual for each of a few budgets, and raises those at which the gap is widest.
///
/// It takes turns with the other steps of a method's proof, and gets most of the work while it
/// narrows the gap. It counts work and reads no clock.
class PathSearch {
public:
    /// `raise` takes each new bound. The model and the terms must outlive it.
    PathSearch(const plans::PlanModel& model, const ProofTerms& terms, plans::DraftAt draft_at,
               std::function<void(PolylineView)> raise, Prospects others, Rules rules,
               Limits& limits);
    PathSearch(const PathSearch&) = delete;
    PathSearch& operator=(const PathSearch&) = delete;
    ~PathSearch() = default;

    /// If it is its turn, or there are no other steps, it puts its own in their place, and returns
    /// true. Steps that are never run do no harm.
    bool take_turn(std::vector<Step>& steps, const FrontSoFar& front);

    /// For a pass on one machine. Empty if no dual suits that price well enough to beat the value
    /// that the pass has without it. Steps may call it at the same time.
    [[nodiscard]] std::optional<Completion> completion_at(double price, double value,
                                                          PolylineView hull) const;

private:
    /// An ascent that is under way, from a dual that no other may take meanwhile.
    struct Climber {
        std::size_t anchor = 0;
        /// The hull at the budget that it is for, and the bound there, when it began.
        Point known;
        double bound = 0;
        std::unique_ptr<Ascent> ascent;
    };

    /// Starts ascents for the widest gaps, as far as there is room.
    void start_ascents(const FrontSoFar& front);
    /// The anchor to raise for a budget. It may be a new one, after the last.
    [[nodiscard]] std::size_t anchor_for(double budget, const FrontSoFar& front) const;
    /// A start for a price, from the duals with the nearest. It has no multipliers if none is near.
    [[nodiscard]] Dual first_dual(double price, PolylineView hull) const;
    void take_result(Climber& climber);

    const plans::PlanModel& model_;
    const ProofTerms& terms_;
    plans::DraftAt draft_at_;
    std::function<void(PolylineView)> raise_;
    Rules rules_;
    Limits& limits_;
    /// It is built for the first ascent.
    std::optional<Networks> networks_;
    /// Each holds up the bound near one budget.
    std::vector<Dual> anchors_;
    std::array<Climber, 2> climbers_;
    bool is_possible_;

    /// The steps of work that it takes for each of the others', while it narrows the gap.
    double ratio_while_gaining_;
    /// The part of `Limits::proof_steps` that it has taken note of.
    double counted_;
    /// Until that passes this, the others keep most of the work.
    double full_share_from_;
    /// The steps of work that it may still do before the others' next turn, and those it has done.
    double credit_;
    double own_steps_ = 0;
    /// For how many more ascents it counts as narrowing the gap.
    int patience_;
};

}  // namespace ingot::shop::paths
