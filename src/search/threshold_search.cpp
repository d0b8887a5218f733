#include "search/threshold_search.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "curve/thin.hpp"
#include "numeric/tolerances.hpp"

namespace ingot {
namespace {

// Each pass should cost about this many times the one before, and may cost `overrun` times.
constexpr double growth = 4;
constexpr std::uint64_t overrun = 24;

/// What a pass proves: a plan is either merged, or priced at the threshold or above.
Polyline bound_after(const Window& window, const Pass& pass) {
    Polyline merged = window.upper().outline(Side::below);
    for (Point& point : merged) point.time *= 1 - 2 * pass.slack;
    const Polyline priced =
        priced_line(pass.price, pass.threshold, pass.error, window.from(), window.to());
    return thin(lower_of(merged, priced, Side::below), {pass.slack / 2, 0}, Side::below);
}

}  // namespace

ThresholdSearch::ThresholdSearch(const Window& window, double price, double floor,
                                 double first_share, double error, std::uint64_t turn)
    : turn_(turn),
      work_limit_(turn),
      price_(price),
      error_(error),
      floor_(floor),
      reached_(floor),
      increment_(first_share * (window.upper().peak(price) - floor)) {}

void ThresholdSearch::advance(Window& window, double goal, double slack, const Limits& limits,
                              const std::function<PassResult(const Pass&)>& run) {
    const Envelope& upper = window.upper();
    // A pass at this threshold lists every plan that beats the envelope by a share of its own time.
    const auto clearing = [&](double share) { return upper.peak(price_, share) * (1 + error_); };
    // Each turn aims at least half way up, so that it cannot end where it began.
    const double wanted = std::max(0.9 * goal, 2 * slack);
    const double half = (upper.peak(price_) - reached_) / 2;
    const auto top = [&] {
        const double exact = clearing(tol::same_time);
        if (wanted <= tol::same_time || half <= error_ * exact) return exact;
        return std::min(exact, std::max(clearing(wanted), upper.peak(price_) - half));
    };

    std::optional<Pass> last;
    bool cleared = false;
    for (std::uint64_t spent = 0; !cleared && spent < turn_ && !limits.stopped();) {
        const double target = top();
        increment_ = std::max(increment_, tol::same_time * target);
        // A threshold just short of the top would be followed by a pass of the same cost.
        const double threshold =
            reached_ + 1.3 * increment_ >= target ? target : reached_ + increment_;
        const Pass pass{price_, threshold, merged_below_, slack, error_, work_limit_};
        assert(std::isfinite(threshold) && threshold <= target);
        const PassResult result = run(pass);
        spent += result.work;
        increment_ = threshold - reached_;
        if (result.complete) {
            last = pass;
            reached_ = std::max(reached_, threshold);
            if (slack == 0) merged_below_ = std::max(merged_below_, threshold);
            cleared = threshold >= top();
        }
        adapt_increment(result);
    }
    if (cleared && slack == 0 && last->threshold >= clearing(1.5 * tol::same_time)) {
        window.set_proved();
    } else if (last) {
        window.raise_lower(bound_after(window, *last));
    }
}

void ThresholdSearch::adapt_increment(const PassResult& result) {
    if (result.complete) {
        const double ratio = static_cast<double>(result.work) / static_cast<double>(work_ + 1);
        const double factor = ratio > 1 ? std::log(growth) / std::log(ratio) : growth;
        increment_ *= work_ == 0 ? 2 : std::clamp(factor, 0.5, 3.0);
        work_limit_ = std::max(work_limit_, overrun * result.work);
    } else {
        // The limit still grows, because many plans can share one price.
        increment_ /= 4;
        work_limit_ = std::min(2 * work_limit_, std::numeric_limits<std::uint64_t>::max() / 4);
    }
    work_ = result.work;
}

}  // namespace ingot
