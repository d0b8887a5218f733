#pragma once

#include <optional>
#include <vector>

#include "methods/sequencing/cases.hpp"
#include "methods/sequencing/pricer.hpp"
#include "methods/sequencing/shortfall.hpp"
#include "search/rules.hpp"

namespace ingot::sequencing {

/// Up to the first size the exact search needs no help. Up to the second it needs little.
inline constexpr std::size_t tiny = 7;
inline constexpr std::size_t small = 12;

/// What a window keeps between visits, and passes on to its parts.
struct History {
    Cases cases;
    /// The share of the time by which a turn of the exact search is expected to raise a bound.
    double reach = HUGE_VAL;
    int splits = 0;
};

/// One step on one case: a price, plans and a bound; the exact search, if it is likely to get
/// through; and otherwise whichever split removes most of the gap.
class Visit {
public:
    struct Scene {
        const Instance& instance;
        Limits& limits;
        Rules rules;
        Window& window;
        History& history;
        double goal = 0;
    };

    Visit(Scene scene, Case part, Opening opening);

    /// For a window that is cut whatever is found: one bound, fitted to the budget of the cut.
    void bound_wide(double budget);

    /// Returns the budget at which to cut the window, if that is the split.
    std::optional<double> narrow();

private:
    enum class Outcome { closed, waiting, open };

    Outcome bound(double from, double to, bool wide);
    [[nodiscard]] Shortfall shortfall() const;
    [[nodiscard]] double spread_loss() const;
    [[nodiscard]] bool can_split() const;
    [[nodiscard]] bool is_within_reach() const;
    [[nodiscard]] std::vector<RestBound> rest_bounds();
    Outcome prove();
    std::optional<double> split();

    Scene scene_;
    Case part_;
    Opening opening_;
    Confined confined_;
    Pricer pricer_;
    HullEdge edge_;
    Care care_;
    PricedBound bound_;
    Shortfall shortfall_;
    /// By how much the bound is below the edge, as a share of the time.
    double weakness_ = 0;
};

}  // namespace ingot::sequencing
