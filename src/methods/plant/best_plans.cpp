#include "methods/plant/best_plans.hpp"

#include <cassert>

#include "shop/steps/order_frontier.hpp"
#include "shop/sums/route_front.hpp"

namespace ingot::shop::plant {
namespace {

/// A route's makespan front, which needs its shop.
struct RouteFrontier {
    RouteFrontier(std::pair<Shop, Order> unfolded, std::size_t most_segments)
        : shop(std::move(unfolded.first)), front(shop, std::move(unfolded.second), most_segments) {}

    Shop shop;
    OrderFrontier front;
};

Offer offer_of_makespan(std::pair<Shop, Order> unfolded, const Plant& plant,
                        std::size_t most_segments) {
    const auto route = std::make_shared<const RouteFrontier>(std::move(unfolded), most_segments);
    Offer offer{route->front.frontier()};
    for (std::uint32_t k = 0; k < offer.plans.size(); ++k) offer.plans[k].note = k;
    add_resource(offer.plans, route->shop.fixed_resource_of(route->front.order()));
    offer.drafts_of = [route, &plant](const Segment& part) {
        // Taking the fixed resource off again would lose the last bits of the rest.
        const Segment& whole = route->front.frontier()[part.note];
        Segment own = whole.part(part.fast.time, part.slow.time);
        if (part.fast == part.slow) own.fast = own.slow;
        const auto [slow, fast] = route->front.shares_at(own);
        return std::array{folded(route->front.order(), slow, route->shop, plant),
                          folded(route->front.order(), fast, route->shop, plant)};
    };
    return offer;
}

}  // namespace

Offer offer_of_plan(const Route& route, Point point, const Plant& plant) {
    return {{{point, point}},
            [draft = draft_of(route, plant)](const Segment&) { return std::array{draft, draft}; }};
}

Offer offer_of_pieces(std::vector<Piece> pieces, std::shared_ptr<const Shop> shop,
                      const Plant& plant) {
    Offer offer;
    FrontierMerger merger;
    for (std::uint32_t k = 0; k < pieces.size(); ++k) {
        const Segment segment{pieces[k].fast->point, pieces[k].slow->point, 0, k};
        merger.merge_into(offer.plans, {&segment, 1});
    }
    offer.drafts_of = [pieces = std::move(pieces), shop = std::move(shop),
                       &plant](const Segment& part) {
        const Piece& piece = pieces[part.note];
        const auto at = [&](Point point) {
            return folded(*piece.slow->order, piece.shares_at(point.resource), *shop, plant);
        };
        return std::array{at(part.slow), at(part.fast)};
    };
    return offer;
}

Offer offer_of_route(const Route& route, const Plant& plant, RouteWish wish,
                     const ProofTerms& terms, Limits& limits) {
    auto unfolded = unfold(route, plant);
    if (!plant.is_sum) return offer_of_makespan(std::move(unfolded), plant, wish.most_segments);
    const auto shop = std::make_shared<const Shop>(std::move(unfolded.first));
    OrderSolver solver(*shop);
    Known known;
    add_order(known, solver, std::move(unfolded.second), wish.price, {wish.range, wish.precision},
              terms, limits);
    return offer_of_pieces(known.taken_since(0), shop, plant);
}

void BestPlans::take(Offer offer) {
    assert(is_frontier(offer.plans));
    for (Segment& segment : offer.plans) segment.tag = static_cast<std::uint32_t>(offers_.size());
    FrontierMerger merger;
    if (!merger.merge(plans_, offer.plans)) return;
    // Nothing changes until all memory has been found.
    Frontier merged = merger.merged();
    offer.plans = {};
    offers_.push_back(std::make_shared<const Offer>(std::move(offer)));
    plans_ = std::move(merged);
}

void BestPlans::thin(std::size_t most) {
    Frontier kept;
    if (plans_.size() > most) {
        // Tardiness can fall by powers of ten, so a gain counts against the time itself too.
        const double slowest = plans_.back().slow.time;
        const double fall = slowest - plans_.front().fast.time;
        const auto level = [&](double time) {
            const double floor = fall / static_cast<double>(most * most);
            return time / fall +
                   std::log(time + floor) / std::log((slowest + floor) / (slowest - fall + floor));
        };
        for (auto segment = plans_.rbegin(); segment != plans_.rend(); ++segment) {
            if (kept.empty() || segment + 1 == plans_.rend() || !(fall > 0) ||
                (level(kept.back().fast.time) - level(segment->fast.time)) *
                        static_cast<double>(most) >
                    2)
                kept.push_back(*segment);
        }
        std::ranges::reverse(kept);
    } else {
        kept = plans_;
    }
    std::vector<std::shared_ptr<const Offer>> used;
    std::vector<std::optional<std::uint32_t>> places(offers_.size());
    for (Segment& segment : kept) {
        std::optional<std::uint32_t>& place = places[segment.tag];
        if (!place) {
            place = used.size();
            used.push_back(offers_[segment.tag]);
        }
        segment.tag = *place;
    }
    plans_ = std::move(kept);
    offers_ = std::move(used);
}

Draft BestPlans::draft_at(double budget) const {
    return drafts_of(plan_within(plans_, std::max(budget, plans_.back().slow.resource)))[0];
}

}  // namespace ingot::shop::plant
