#pragma once

#include "curve/polyline.hpp"
#include "shop/plans/tuning.hpp"

namespace ingot::shop::plans {

/// Says whether the plans and the bound of a search still move by enough to be worth waiting for.
/// Each is compared with what it was when it last moved, so small gains add up.
class Headway {
public:
    /// Smaller times than `scale` count as that much. No plan takes longer than `horizon`.
    Headway(double scale, double horizon, tuning::Gains enough)
        : scale_(scale), horizon_(horizon), enough_(enough) {}

    struct Moved {
        bool plans = false;
        bool bound = false;
    };

    /// `line` is the line to beat, over the budgets that matter.
    Moved note(PolylineView line, PolylineView bound);

    /// The mean difference between the two at the last call, as a share of the mean time.
    [[nodiscard]] double gap() const { return gap_; }

private:
    double scale_;
    double horizon_;
    tuning::Gains enough_;
    double gap_ = 1;
    Polyline line_;
    Polyline bound_;
};

}  // namespace ingot::shop::plans
