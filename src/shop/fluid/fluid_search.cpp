#include "shop/fluid/fluid_search.hpp"

#include <algorithm>
#include <memory>

#include "shop/fluid/tuning.hpp"

namespace ingot::shop::fluid {

FluidSearch::FluidSearch(const plans::PlanModel& model, const ProofTerms& terms,
                         plans::Keeper keeper, std::function<void(PolylineView)> raise, Rules rules,
                         Limits& limits)
    : model_(model),
      terms_(terms),
      keeper_(std::move(keeper)),
      raise_(std::move(raise)),
      rules_(rules),
      limits_(limits),
      patience_(model.is_sum && (model.jobs() >= tuning::fewest_jobs || rules.split_eagerly)
                    ? tuning::patience
                    : 0) {}

bool FluidSearch::take_turn(std::vector<Step>& steps, const FrontSoFar& front) {
    if (patience_ <= 0) return false;
    std::vector<double> prices;
    prices.reserve(settled_.size());
    for (const auto& [price, choices] : settled_) prices.push_back(price);
    std::vector<Step> own;
    const std::size_t most_prices =
        terms_.request.question ? tuning::prices_of_question : tuning::most_prices;
    for (const auto [gap, budget, below_hull] : widest_gaps(terms_, front)) {
        if (gap <= std::max(terms_.gap, tuning::least_gap) ||
            own.size() == tuning::steps_of_round || prices.size() == most_prices)
            break;
        const double price = price_at(terms_, front.hull, budget);
        if (price_that_suits(prices, budget, tuning::loss_of_price, front) ||
            std::ranges::count(prices, price) > 0)
            continue;
        prices.push_back(price);
        own.push_back(step_at(price, {budget, time_at(front.bound, budget)}));
    }
    if (own.empty() || !rules_.fire(Rule::fluid_prices)) return false;
    if (!flow_) {
        if (!limits_.has_room_for(tuning::bytes_of_job * model_.jobs())) return false;
        flow_.emplace(model_);
    }
    steps = std::move(own);
    return true;
}

Step FluidSearch::step_at(double price, Point bound) {
    struct Result {
        Choices choices;
        double value = 0;
        std::function<void()> take_plans;
    };
    const auto result = std::make_shared<Result>();
    const auto run = [this, price, result] {
        const auto above = settled_.upper_bound(price);
        Choices choices = above == settled_.end() || above == settled_.begin()
                              ? Choices(model_.jobs())
                              : mixture_of(std::prev(above)->second, above->second, 0.5);
        const PriceCurve curve = flow_->settle(choices, price, limits_);
        if (curve.empty()) return;
        result->value = bound_of(curve, model_, price, limits_).value_or(0);
        if (flow_->has_plans() && !limits_.stopped())
            result->take_plans = keeper_.prepare(plans_around(price, choices));
        result->choices = std::move(choices);
    };
    const auto finish = [this, price, bound, result] {
        patience_ = result->value > value_at(bound, price) ? tuning::patience : patience_ - 1;
        if (result->choices.empty()) return;
        settled_[price] = std::move(result->choices);
        raise_(terms_.line_below(price, result->value));
        if (result->take_plans) result->take_plans();
    };
    return {.gap = 1, .run = run, .finish = finish};
}

std::vector<plans::Find> FluidSearch::plans_around(double price, const Choices& choices) const {
    std::vector<plans::Find> finds{{.draft = flow_->plan_of(choices), .price = price}};
    // About the weighted time that the jobs spend between their releases and their ends.
    const auto size_of = [&](const Choices& own) {
        double size = model_.jobs() * model_.scale();
        for (Index job = 0; job < model_.jobs(); ++job)
            size += model_.job(job).weight * own[job].wait;
        return size;
    };
    const auto add_mixtures = [&](const Choices& other) {
        const double distance = std::abs(std::log(size_of(choices) / size_of(other)));
        const int parts =
            static_cast<int>(std::min(tuning::most_mixtures, distance / tuning::step_of_mixtures)) +
            1;
        for (int k = 1; k < parts; ++k) {
            const double share = static_cast<double>(k) / parts;
            finds.push_back({.draft = flow_->plan_of(mixture_of(choices, other, share))});
        }
    };
    if (terms_.request.question) return finds;
    if (const auto above = settled_.upper_bound(price); above != settled_.end())
        add_mixtures(above->second);
    if (const auto first = settled_.lower_bound(price); first != settled_.begin())
        add_mixtures(std::prev(first)->second);
    return finds;
}

}  // namespace ingot::shop::fluid
