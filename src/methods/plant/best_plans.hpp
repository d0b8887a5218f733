#pragma once

#include <array>
#include <functional>
#include <memory>
#include <vector>

#include "methods/plant/route.hpp"
#include "shop/sums/proof_terms.hpp"

namespace ingot::shop::plant {

/// Some plans, and the means to find them again.
struct Offer {
    Frontier plans;
    /// The plans at the slow and at the fast end of any part of one of those segments. It may read
    /// the segment's `note`.
    std::function<std::array<Draft, 2>(const Segment&)> drafts_of;
};

/// One plan that keeps every limit, and its point.
Offer offer_of_plan(const Route& route, Point point, const Plant& plant);

/// Pieces of an unfolded shop.
Offer offer_of_pieces(std::vector<Piece> pieces, std::shared_ptr<const Shop> shop,
                      const Plant& plant);

/// How much of a route's front to work out.
struct RouteWish {
    /// Under a sum: the price at which to begin, the budgets of interest, and the gap that may be
    /// left. The makespan's front is found whole.
    double price = 0;
    Range range{0, HUGE_VAL};
    double precision = 0;
    /// Under the makespan, a front of more segments becomes a staircase.
    std::size_t most_segments = std::numeric_limits<std::size_t>::max();
};

/// The best uses of the resource on one route. It has no plans if none keeps every limit.
Offer offer_of_route(const Route& route, const Plant& plant, RouteWish wish,
                     const ProofTerms& terms, Limits& limits);

/// The best plans that have been found.
class BestPlans {
public:
    /// Takes the plans where they are the best.
    void take(Offer offer);
    /// Drops the segments that gain least, until there are about that many, and frees the offers
    /// that are no longer used.
    void thin(std::size_t most);

    /// Tagged by their offers.
    [[nodiscard]] const Frontier& plans() const { return plans_; }
    [[nodiscard]] std::array<Draft, 2> drafts_of(const Segment& part) const {
        return offers_[part.tag]->drafts_of(part);
    }
    /// The fastest plan within a budget, or else the cheapest. There must be one.
    [[nodiscard]] Draft draft_at(double budget) const;

private:
    Frontier plans_;
    std::vector<std::shared_ptr<const Offer>> offers_;
};

}  // namespace ingot::shop::plant
