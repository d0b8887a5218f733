#include "methods/sequencing/shortfall.hpp"

#include <algorithm>
#include <cmath>

namespace ingot::sequencing {
namespace {

// A range is never cut nearer to its end than this share.
constexpr double least_share = 0.15;

/// Each task's amount, with those of equal jobs falling.
std::vector<double> amounts_of(const Instance& whole, const Sequence& plan) {
    std::vector<double> amounts(whole.size());
    for (const Sequence::Slot& slot : plan.slots) amounts[slot.task] = slot.amount;
    for_each_run_of_twins(whole, [&](Index first, Index last) {
        std::sort(amounts.begin() + first, amounts.begin() + last, std::greater{});
    });
    return amounts;
}

}  // namespace

Shortfall rough_shortfall_of(const Confined& confined, const HullEdge& edge,
                             const Envelope& envelope) {
    const auto gap_at = [&](Point point) {
        const double line = edge.value - edge.price * (point.resource - confined.given);
        return point.time > 0 ? 1 - line / point.time : -HUGE_VAL;
    };
    const Point worst = std::ranges::max(envelope.outline(Side::above), {}, gap_at);
    return {.sag = std::max(0.0, gap_at(worst)), .worst = worst};
}

Shortfall shortfall_of(const Instance& whole, const Confined& confined, const HullEdge& edge,
                       std::vector<IncumbentPtr> orders, const Envelope& envelope) {
    const Shortfall rough = rough_shortfall_of(confined, edge, envelope);
    const Point worst = rough.worst;
    if (!(worst.time > 0)) return rough;

    const double own = worst.resource - confined.given;
    const HullEdge under = hull_edge(confined.instance, orders, own, own);
    const std::vector<double> left = amounts_of(whole, under.left);
    const std::vector<double> right = amounts_of(whole, under.right);
    const auto change = [&](Index task) {
        return std::min(std::abs(right[task] - left[task]), confined.instance.tasks[task].limit);
    };
    const Index task = std::ranges::max(identity_order(whole.size()), {}, change);
    const double limit = confined.instance.tasks[task].limit;
    const double share = right[task] > left[task] ? under.share : 1 - under.share;
    const double above_hull = std::max(0.0, 1 - under.time / worst.time);
    const double spread = (under.left.time - under.right.time) / worst.time;
    const bool can_cut = change(task) > tol::wide_margin * envelope.to();
    const bool is_wide = envelope.to() - envelope.from() > tol::wide_margin * envelope.to();
    return {.sag = is_wide ? std::max(0.0, rough.sag - above_hull) : 0,
            .above_hull = can_cut ? above_hull : 0,
            .spread_loss = can_cut ? spread * spread : 0,
            .task = task,
            .amount = std::clamp(share, least_share, 1 - least_share) * limit,
            .worst = worst};
}

}  // namespace ingot::sequencing
