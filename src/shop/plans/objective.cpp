#include "shop/plans/objective.hpp"

#include <algorithm>
#include <numeric>

namespace ingot::shop::plans {
namespace {

constexpr double widest_exponent = 200;
// Beyond this factor from 1, the terms are taken from a new level.
constexpr double widest_total = 1e6;

}  // namespace

double Objective::term_of(double end) const {
    return std::exp(std::clamp((end - level_) / smoothing, -widest_exponent, widest_exponent));
}

void Objective::update() {
    if (model_.is_sum) return;
    level_ = plan_.point().time;
    total_ = 0;
    for (Index lane = 0; lane < model_.lanes(); ++lane)
        total_ += terms_[lane] = term_of(plan_.end_of(lane));
    plan_.count_steps(2 * terms_.size());
}

double Objective::value() const {
    return plan_.cost() + pricing.cost_of(plan_.resource()) +
           (model_.is_sum ? 0 : level_ + smoothing * std::log(total_));
}

inline double Objective::rise_of_makespan(std::span<const Change> changes,
                                          std::span<const Trial> trials, double most) const {
    // The smooth maximum is convex, so its tangent rules out most changes with no logarithm.
    double tangent = 0;
    for (std::size_t k = 0; k < changes.size(); ++k)
        tangent += terms_[changes[k].lane] * (trials[k].end - plan_.end_of(changes[k].lane));
    if (tangent > most * total_ || model_.lanes() == 1) return tangent / total_;

    double others = total_;
    double own = 0;
    double beyond_cap = 0;
    for (std::size_t k = 0; k < changes.size(); ++k) {
        others -= terms_[changes[k].lane];
        own += term_of(trials[k].end);
        beyond_cap += std::max(0.0, trials[k].end - level_ - widest_exponent * smoothing);
    }
    if (others < tol::cancelled * total_) {
        // What is left of the difference is mostly rounding.
        others = 0;
        for (Index lane = 0; lane < model_.lanes(); ++lane)
            others +=
                lane == changes.front().lane || lane == changes.back().lane ? 0 : terms_[lane];
    }
    plan_.count_steps(6);
    return beyond_cap + smoothing * std::log((others + own) / total_);
}

double Objective::estimate(const Change& change) {
    const Trial trial = plan_.estimate(change);
    const double more = trial.cost + pricing.cost_of(plan_.resource() + trial.resource) -
                        pricing.cost_of(plan_.resource());
    return model_.is_sum ? more : more + rise_of_makespan({&change, 1}, {&trial, 1}, HUGE_VAL);
}

double Objective::rise_of(std::span<const Change> changes, double most) {
    std::array<Trial, 2> trials;
    for (std::size_t k = 0; k < changes.size(); ++k) trials[k] = plan_.estimate(changes[k]);
    const double paid =
        pricing.cost_of(plan_.resource() + trials[0].resource + trials[1].resource) -
        pricing.cost_of(plan_.resource());
    const auto rise = [&] {
        const double more = paid + trials[0].cost + trials[1].cost;
        return model_.is_sum ? more : more + rise_of_makespan(changes, trials, most - more);
    };
    double result = rise();
    for (std::size_t k = 0; k < changes.size() && result <= most; ++k) {
        trials[k] = plan_.try_out(changes[k], trials[k].cost + (most - result));
        if (std::isinf(trials[k].cost)) return HUGE_VAL;
        result = rise();
    }
    return result <= most ? result : HUGE_VAL;
}

void Objective::apply(std::span<const Change> changes) {
    plan_.apply(changes);
    if (model_.is_sum) return;
    for (const Change& change : changes) terms_[change.lane] = term_of(plan_.end_of(change.lane));
    total_ = std::accumulate(terms_.begin(), terms_.end(), 0.0);
    plan_.count_steps(4 + terms_.size() / 4);
    if (total_ > widest_total || total_ * widest_total < 1) update();
}

}  // namespace ingot::shop::plans
