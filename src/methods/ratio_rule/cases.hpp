#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "methods/ratio_rule/prover.hpp"

namespace ingot::ratio_rule {

/// Proves a window by branching on large jobs. Where the relaxation compresses one partly, it is so
/// far below the front that countless corners of the small jobs are priced in between. So the plans
/// are split into cases: the job at either bound, or partial in either half of its range. Each case
/// has a relaxation and a price of its own.
///
/// Invariant: every plan that beats the envelope is in an open case.
class Cases {
public:
    /// Whether splitting could help a window whose relaxation has these counts.
    static bool are_worthwhile(const RatioModel& model, const Window& window, const Counts& counts);

    /// One case: all plans of the window.
    Cases(std::shared_ptr<const RatioModel> model, const Window& window, const Counts& counts);

    /// Works on the cases with the worst gaps for one turn, and updates the window. Returns
    /// whether every case is proved.
    bool refine(Window& window, double goal, CoreSolver& solver, Limits& limits);

private:
    /// An instance in which some tasks' ranges are narrowed, and its model.
    struct Box {
        Box(Instance narrowed, Rules rules, Limits& limits, Confinement confinement)
            : instance(std::move(narrowed)),
              model(instance, rules, limits, std::move(confinement)) {}

        Instance instance;
        RatioModel model;
    };

    struct Case {
        std::shared_ptr<const RatioModel> model;
        /// No plan of the case beats this. The case ends where this does.
        Polyline lower;
        Counts counts;
        std::optional<ThresholdSearch> thresholds;
        double gap = 1;
    };

    static Polyline least_bound(std::span<const Case> cases, double ceiling);
    std::uint64_t step(Case open, Window& window, double goal, CoreSolver& solver, Limits& limits);
    void split(const Case& open, Index kind, Limits& limits);
    void add(const Case& parent, Instance instance, Confinement confinement, Limits& limits);
    void add(std::shared_ptr<const RatioModel> model, PolylineView lower, double from, double to,
             double gap);

    std::vector<Case> open_;
};

}  // namespace ingot::ratio_rule
