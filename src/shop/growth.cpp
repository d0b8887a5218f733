#include "shop/growth.hpp"

namespace ingot::shop {
namespace {

// A first pass takes about this many steps, and each further one this many times as many. A pass of
// one state is run if it takes at most the third.
constexpr double first_pass_steps = 1e5;
constexpr double pass_growth = 3;
constexpr double steps_of_one_state = 3e6;
constexpr double widest_pass = 1e9;
// No later pass is needed after a search of all plans, so the first may take this many.
constexpr double first_full_steps = 2e6;
constexpr double most_widening = 10;

constexpr double smoothing_of_new_prices = 0.03;
// The smoothing is halved with each pass.
constexpr double first_smoothing = 0.005;
constexpr double least_smoothing = 0.0005;
constexpr int calls_per_smoothing = 30;
constexpr int calls_per_pass = 50;
constexpr int most_calls = 200;

}  // namespace

std::size_t width_of(int passes, const Shop& shop, Rules rules) {
    const double steps_per_state = 0.5 * shop.size() * shop.size();
    double first = first_pass_steps / steps_per_state;
    if (rules.split_eagerly || (first < 1 && steps_per_state <= steps_of_one_state)) first = 1;
    return static_cast<std::size_t>(std::min(widest_pass, first * std::pow(pass_growth, passes)));
}

bool is_affordable(double steps, int passes, Rules rules) {
    if (rules.split_eagerly && passes < 2) return false;
    return std::isfinite(steps) && steps <= first_full_steps * std::pow(pass_growth, passes);
}

double widening_after(std::size_t steps, std::size_t width, const Shop& shop) {
    const double steps_per_state = static_cast<double>(steps) / static_cast<double>(width);
    return std::clamp(shop.size() * (0.25 * shop.size()) / steps_per_state, 1.0, most_widening);
}

PriceEffort effort_after(int passes, bool is_new, Rules rules) {
    const double smoothing = std::max(least_smoothing, std::ldexp(first_smoothing, -passes));
    PriceEffort effort{smoothing, smoothing, std::min(most_calls, calls_per_pass * (passes + 1))};
    if (is_new) {
        effort.first_smoothing = smoothing_of_new_prices;
        effort.calls_per_smoothing = calls_per_smoothing;
    }
    if (rules.split_eagerly) effort.calls_per_smoothing /= 5;
    return effort;
}

}  // namespace ingot::shop
