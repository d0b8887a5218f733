#include "shop/fluid/price_curve.hpp"

#include <algorithm>
#include <bit>

#include "numeric/sum.hpp"
#include "shop/fluid/tuning.hpp"

namespace ingot::shop::fluid {
namespace {

/// The least that one mode can pay, if all of its work could be done at one moment.
class Payment {
public:
    Payment(const PlantMode& mode, const Capacity& capacity, double price)
        : task_(mode.task),
          capacity_(capacity),
          fixed_(price * mode.resource),
          whole_(price * mode.task.limit),
          earliest_(std::max(capacity.opens, task_.timing.release())),
          first_end_(task_.timing.release() +
                     (task_.timing.shortest() + task_.timing.delay(0)) / capacity.speeds.low) {}

    [[nodiscard]] double earliest() const { return earliest_; }

    /// It never falls as the time or the price of work rises.
    [[nodiscard]] double at(double time, double work_price) const {
        const Timing& timing = task_.timing;
        // A run that is under way at that time began no earlier than this.
        const double start = timing.release() + std::max(0.0, time - first_end_) /
                                                    (1 + timing.rate() / capacity_.speeds.low);
        const bool is_late = time > task_.due || task_.due <= earliest_;
        const double rate = work_price + (is_late ? task_.weight / 2 / capacity_.speeds.high : 0);
        return fixed_ + (is_late ? task_.weight * (time - task_.due) : 0) +
               timing.duration(start) * rate + std::min(timing.delay(0) * rate, whole_);
    }

    /// If the price falls, it is concave between the times that are tried, so the least is at one.
    [[nodiscard]] double least_in(const Stretch& stretch) const {
        const double from = std::max(earliest_, stretch.from);
        double least = at(from, stretch.price_at(from));
        if (stretch.last_price > stretch.first_price) return least;
        for (double time : {stretch.to, task_.due, first_end_}) {
            time = std::clamp(time, from, stretch.to);
            least = std::min(least, at(time, stretch.price_at(time)));
        }
        return least;
    }

private:
    const ShopTask& task_;
    const Capacity& capacity_;
    /// The priced resource that it always uses, and that of its whole range.
    double fixed_;
    double whole_;
    double earliest_;
    /// The latest end of a run that starts at the release.
    double first_end_;
};

/// Finds the cheapest moment for a payment, by branch and bound on a binary tree of the stretches.
class Moments {
public:
    explicit Moments(const PriceCurve& curve)
        : curve_(curve),
          leaves_(std::bit_ceil(curve.size())),
          least_prices_(2 * leaves_, HUGE_VAL) {
        for (std::size_t k = 0; k < curve.size(); ++k)
            least_prices_[leaves_ + k] = std::min(curve[k].first_price, curve[k].last_price);
        for (std::size_t node = leaves_; --node > 0;)
            least_prices_[node] = std::min(least_prices_[2 * node], least_prices_[2 * node + 1]);
    }

    /// It is no more than the least, and hardly less. It adds its work to `visits`.
    double least_of(const Payment& payment, double& visits) {
        double best = payment.at(std::max(payment.earliest(), curve_.back().to), 0);
        double dropped = best;
        open_.assign(1, {1, bound_at(1, payment)});
        while (!open_.empty()) {
            const auto [node, bound] = open_.back();
            open_.pop_back();
            ++visits;
            if (bound >= best * (1 - tuning::precision)) {
                dropped = std::min(dropped, bound);
            } else if (node >= leaves_) {
                best = std::min(best, payment.least_in(curve_[node - leaves_]));
            } else {
                const std::pair left{2 * node, bound_at(2 * node, payment)};
                const std::pair right{2 * node + 1, bound_at(2 * node + 1, payment)};
                const bool is_left_first = left.second <= right.second;
                open_.insert(open_.end(),
                             {is_left_first ? right : left, is_left_first ? left : right});
            }
        }
        return std::min(best, dropped);
    }

private:
    [[nodiscard]] double bound_at(std::size_t node, const Payment& payment) const {
        const auto height = std::countl_zero(node) - std::countl_zero(leaves_);
        const std::size_t first = (node << height) - leaves_;
        const std::size_t last = std::min(curve_.size(), ((node + 1) << height) - leaves_);
        if (first >= last || curve_[last - 1].to <= payment.earliest()) return HUGE_VAL;
        return payment.at(std::max(payment.earliest(), curve_[first].from), least_prices_[node]);
    }

    const PriceCurve& curve_;
    std::size_t leaves_;
    /// By node. The children of node k are 2k and 2k + 1.
    std::vector<double> least_prices_;
    std::vector<std::pair<std::size_t, double>> open_;
};

}  // namespace

Capacity::Capacity(const plans::PlanModel& model) {
    for (const plans::MachineModel& machine : model.machines) {
        speed += 1 / machine.pace;
        speeds = {std::min(speeds.low, 1 / machine.pace), std::max(speeds.high, 1 / machine.pace)};
        const bool has_spans = machine.calendar != nullptr && machine.calendar->has(0);
        opens = std::min(opens, std::max(machine.first.free_from,
                                         has_spans ? machine.calendar->open(0).from : 0));
    }
}

std::optional<double> bound_of(const PriceCurve& curve, const plans::PlanModel& model, double price,
                               Limits& limits) {
    const Capacity capacity(model);
    Sum earned;
    double highest = 0;
    for (const Stretch& stretch : curve) {
        earned += capacity.speed * (stretch.to - stretch.from) *
                  (stretch.first_price + stretch.last_price) / 2;
        highest = std::max({highest, stretch.first_price, stretch.last_price});
    }
    Moments moments(curve);
    Sum paid;
    double visits = 0;
    for (Index job = 0; job < model.jobs(); ++job) {
        if (job % tuning::jobs_between_polls == 0 && limits.poll()) return std::nullopt;
        double least = HUGE_VAL;
        for (const Index row : model.rows_of[job])
            least = std::min(least, moments.least_of({model.modes[row], capacity, price}, visits));
        paid += least;
    }
    limits.count_proof_steps(tuning::steps_of_visit * visits);
    // The rounding of a time moves each job's payment by a share of that time.
    const double by_times = tol::sum_error * model.jobs() * curve.back().to *
                            (highest * capacity.speeds.high + model.mean_weight);
    const double bound = paid.value() - earned.value() - by_times -
                         tol::wide_margin * (paid.value() + earned.value());
    return std::isfinite(bound) ? std::max(0.0, bound) : 0;
}

}  // namespace ingot::shop::fluid
