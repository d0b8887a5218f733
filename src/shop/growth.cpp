#include "shop/growth.hpp"

namespace ingot::shop {

std::size_t width_of(int passes, const Shop& shop, Rules rules) {
    const double steps_per_state = 0.5 * shop.size() * shop.size();
    double first = tuning::first_pass_steps / steps_per_state;
    if (rules.split_eagerly || (first < 1 && steps_per_state <= tuning::steps_of_one_state))
        first = 1;
    return static_cast<std::size_t>(
        std::min(tuning::widest_pass, first * std::pow(tuning::pass_growth, passes)));
}

bool is_affordable(double steps, int passes, Rules rules) {
    if (rules.split_eagerly && passes < 2) return false;
    return std::isfinite(steps) &&
           steps <= tuning::first_full_steps * std::pow(tuning::pass_growth, passes);
}

double widening_after(std::size_t steps, std::size_t width, const Shop& shop) {
    const double steps_per_state = static_cast<double>(steps) / static_cast<double>(width);
    return std::clamp(shop.size() * (0.25 * shop.size()) / steps_per_state, 1.0,
                      tuning::most_widening);
}

PriceEffort effort_after(int passes, bool is_new, Rules rules) {
    const double smoothing =
        std::max(tuning::least_smoothing, std::ldexp(tuning::first_smoothing, -passes));
    PriceEffort effort{smoothing, smoothing,
                       std::min(tuning::most_calls, tuning::calls_per_pass * (passes + 1))};
    if (is_new) {
        effort.first_smoothing = tuning::smoothing_of_new_prices;
        effort.calls_per_smoothing = tuning::calls_per_smoothing;
    }
    if (rules.split_eagerly) effort.calls_per_smoothing /= 5;
    return effort;
}

}  // namespace ingot::shop
