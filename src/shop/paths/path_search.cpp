#include "shop/paths/path_search.hpp"

#include <algorithm>

#include "shop/paths/tuning.hpp"

namespace ingot::shop::paths {

PathSearch::PathSearch(const plans::PlanModel& model, const ProofTerms& terms,
                       plans::DraftAt draft_at, std::function<void(PolylineView)> raise,
                       Prospects others, Rules rules, Limits& limits)
    : model_(model),
      terms_(terms),
      draft_at_(std::move(draft_at)),
      raise_(std::move(raise)),
      rules_(rules),
      limits_(limits),
      is_possible_(model_.is_sum && model_.jobs() <= tuning::most_jobs),
      ratio_while_gaining_(others.find_plans ? tuning::ratio_beside_plans
                                             : tuning::ratio_while_gaining),
      counted_(limits.proof_steps()),
      full_share_from_(counted_ + (others.may_prove ? tuning::steps_of_likely_proof : 0)),
      credit_(rules.split_eagerly
                  ? tuning::hurried_head_start
                  : -tuning::ratio_otherwise *
                        (others.may_prove ? tuning::head_start_if_likely : tuning::head_start)),
      patience_(tuning::patience) {}

bool PathSearch::take_turn(std::vector<Step>& steps, const FrontSoFar& front) {
    const bool is_gaining = patience_ > 0 && counted_ > full_share_from_;
    credit_ += (limits_.proof_steps() - counted_) *
               (is_gaining ? ratio_while_gaining_ : tuning::ratio_otherwise);
    counted_ = limits_.proof_steps();
    if (!is_possible_ || (credit_ < 0 && !steps.empty())) return false;
    start_ascents(front);

    const double work = rules_.split_eagerly
                            ? tuning::hurried_steps
                            : std::clamp(tuning::share_of_turn * own_steps_, tuning::shortest_turn,
                                         tuning::longest_turn);
    std::vector<Step> own;
    for (Climber& climber : climbers_) {
        if (!climber.ascent) continue;
        const auto taken = std::make_shared<double>();
        const auto run = [this, &climber, work, taken] {
            *taken = std::ceil(climber.ascent->advance(work, limits_));
            limits_.count_proof_steps(*taken);
        };
        const auto finish = [this, &climber, taken] {
            own_steps_ += *taken;
            counted_ += *taken;
            credit_ -= *taken;
            if (climber.ascent->is_over()) take_result(climber);
        };
        own.push_back({.gap = 1, .run = run, .finish = finish, .work = work});
    }
    if (own.empty()) {
        credit_ = std::min(credit_, 0.0);
        return false;
    }
    steps = std::move(own);
    return true;
}

void PathSearch::start_ascents(const FrontSoFar& front) {
    const auto is_idle = [](const Climber& climber) { return !climber.ascent; };
    if (std::ranges::none_of(climbers_, is_idle)) return;
    std::vector<BudgetGap> gaps = widest_gaps(terms_, front);
    std::erase_if(gaps, [&](const BudgetGap& at) {
        return at.gap <= terms_.gap ||
               at.below_hull <= (rules_.split_eagerly ? 0 : tuning::least_gap);
    });
    for (const auto [gap, budget, below_hull] : gaps) {
        const auto idle = std::ranges::find_if(climbers_, is_idle);
        if (gap < tuning::share_of_widest * gaps.front().gap || idle == climbers_.end()) return;
        const std::size_t anchor = anchor_for(budget, front);
        if (std::ranges::any_of(climbers_, [&](const Climber& climber) {
                return climber.ascent && climber.anchor == anchor;
            }))
            continue;
        if (!rules_.fire(Rule::path_prices)) return;
        if (!networks_) networks_.emplace(model_, terms_.request.grain > 0);
        const Outset outset(model_, draft_at_(budget));
        is_possible_ = Ascent::is_possible(*networks_, outset);
        if (!is_possible_) return;

        const double price = price_at(terms_, front.hull, budget);
        if (anchor == anchors_.size()) anchors_.push_back(first_dual(price, front.hull));
        anchors_[anchor].price = price;
        if (!limits_.has_room_for(Ascent::bytes_for(*networks_, outset, anchors_[anchor].level)))
            return;
        *idle = {anchor,
                 {budget, time_at(front.hull, budget)},
                 time_at(front.bound, budget),
                 std::make_unique<Ascent>(
                     *networks_, outset, anchors_[anchor], least_value(front.hull, price),
                     rules_.split_eagerly ? tuning::hurried_calls : tuning::calls)};
    }
}

std::size_t PathSearch::anchor_for(double budget, const FrontSoFar& front) const {
    std::vector<double> prices;
    prices.reserve(anchors_.size());
    for (const Dual& dual : anchors_) prices.push_back(dual.price);
    if (const auto suited = price_that_suits(prices, budget, tuning::loss_of_price, front))
        return *suited;
    if (anchors_.size() < (terms_.request.question ? 1 : tuning::most_anchors))
        return anchors_.size();
    const double price = price_at(terms_, front.hull, budget);
    return std::ranges::min_element(prices, {}, [&](double own) { return std::abs(own - price); }) -
           prices.begin();
}

Dual PathSearch::first_dual(double price, PolylineView hull) const {
    const Dual* below = nullptr;
    const Dual* above = nullptr;
    for (const Dual& dual : anchors_) {
        if (dual.multipliers.empty()) continue;
        const Dual*& nearest = dual.price <= price ? below : above;
        if (nearest == nullptr || std::abs(dual.price - price) < std::abs(nearest->price - price))
            nearest = &dual;
    }
    if (below == nullptr || above == nullptr) {
        const Dual* nearest = below != nullptr ? below : above;
        const double known = least_value(hull, price);
        if (nearest == nullptr ||
            !(std::abs(least_value(hull, nearest->price) - known) < tuning::similar_value * known))
            return {.neighbours = Neighbours(model_)};
        Dual dual = *nearest;
        dual.value *= known / least_value(hull, dual.price);
        --dual.level;
        return dual;
    }
    // The bound is concave in the price and the multipliers together, so a mixture is a good start.
    const double share = (price - below->price) / (above->price - below->price);
    Dual dual = share < 0.5 ? *below : *above;
    for (Index job = 0; job < model_.jobs(); ++job)
        dual.multipliers[job] = std::lerp(below->multipliers[job], above->multipliers[job], share);
    dual.value = std::lerp(below->value, above->value, share);
    dual.level = std::min(below->level, above->level) - 1;
    return dual;
}

std::optional<Completion> PathSearch::completion_at(double price, double value,
                                                    PolylineView hull) const {
    const Dual dual = first_dual(price, hull);
    if (dual.multipliers.empty() || !(dual.value > value || rules_.split_eagerly))
        return std::nullopt;
    Relaxation relaxation(*networks_, dual.grid, price);
    relaxation.begin(dual.multipliers, dual.neighbours);
    return relaxation.completion(limits_);
}

void PathSearch::take_result(Climber& climber) {
    const Dual& dual = anchors_[climber.anchor] = std::move(*climber.ascent).take();
    climber.ascent.reset();
    raise_(terms_.line_below(dual.price, dual.value));
    const double gain = dual.value - dual.price * climber.known.resource - climber.bound;
    patience_ = gain > tuning::least_gain * (climber.known.time - climber.bound)
                    ? tuning::patience
                    : std::max(0, patience_ - 1);
}

}  // namespace ingot::shop::paths
