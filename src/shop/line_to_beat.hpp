#pragma once

#include "shop/prices/time_prices.hpp"
#include "shop/search.hpp"

namespace ingot::shop {

/// A line of plans, moved by what a plan must gain to be worth finding.
Polyline just_below(PolylineView line, double never);

/// The line below which a plan would change the answer, given the plans that are known. It ends at
/// the last budget that matters, and is `Extent::never` where any plan would.
class LineToBeat {
public:
    LineToBeat(Extent extent, FrontierView plans, const Request& request);

    [[nodiscard]] const Polyline& line() const { return line_; }
    /// Whether some known plan answers the question.
    [[nodiscard]] bool is_answered() const { return answered_; }
    /// The highest time that matters, and the highest that does not pass the slowest plan known.
    [[nodiscard]] double top() const { return top_; }
    [[nodiscard]] double slowest() const { return slowest_; }

    /// Plans that end at this time matter if they use less.
    [[nodiscard]] double resource_for(double time) const;

    /// The largest gap between the line and a bound, at the budgets where the bound leaves room for
    /// a plan that matters and ends between two times. Where any plan would, it is a share of
    /// resource.
    [[nodiscard]] double gap(PolylineView bound, double low, double high) const;

    /// The highest resource + ceiling(time) on the line between two times.
    [[nodiscard]] double threshold(const TimePrices& prices, double low, double high) const;

private:
    /// The part between two times. Two of its points may have one resource.
    [[nodiscard]] Polyline between(double low, double high) const;

    Extent extent_;
    Polyline line_;
    bool answered_ = false;
    double top_ = 0;
    double slowest_ = 0;
};

}  // namespace ingot::shop
