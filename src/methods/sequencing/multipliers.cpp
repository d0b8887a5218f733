#include "methods/sequencing/multipliers.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "methods/sequencing/confined.hpp"
#include "methods/sequencing/penalty_grid.hpp"
#include "numeric/ascent.hpp"

namespace ingot::sequencing {
namespace {

constexpr int mixtures = 4;
// The share of the time by which the multipliers may be off together, for each unit of ln(1 +
// rate).
constexpr double common_share = 0.2;

/// How far a job's multiplier may be off by itself. This is its stake, but for the part that is the
/// same in any order: there steep jobs tie, and a move of one multiplier alone would only lose.
double own_scale(const Sequence::Slot& slot) {
    return slot.penalty_rise() * slot.base +
           (1 + (1 + slot.rate) * slot.surplus) * slot.rate * slot.start;
}

/// Equal jobs keep equal multipliers.
void average_over_twins(const Instance& instance, std::vector<double>& values) {
    for_each_run_of_twins(instance, [&](Index first, Index last) {
        const auto run = std::span(values).subspan(first, last - first);
        std::ranges::fill(run, std::accumulate(run.begin(), run.end(), 0.0) / (last - first));
    });
}

}  // namespace

double MultiplierSearch::evaluate(const std::vector<double>& multipliers) {
    const double bound = table_.evaluate(multipliers);
    if (bound > bound_) std::tie(bound_, best_) = std::pair(bound, multipliers);
    return bound;
}

void MultiplierSearch::start(double loss) {
    best_.assign(edge_.left.slots.size(), 0);
    const auto fitting = [&](const Sequence& plan) {
        return table_.multipliers_for(potential_on(table_.grid(), plan));
    };
    if (limits_.poll()) return;
    const std::vector<double> left = fitting(edge_.left);
    if (limits_.poll()) return;
    // The loss from one plan's multipliers is of second order in the difference of the times.
    if (edge_.left.time - edge_.right.time <= std::sqrt(loss) / 4 * edge_.right.time)
        return consider(left);
    const std::vector<double> right = fitting(edge_.right);

    // The bound is concave along the line between the two, so its slope says on which side its
    // maximum is.
    std::vector<double> trial(left.size());
    std::vector<double> uses;
    double share = 0.5;
    for (int halving = 2; halving < 2 + mixtures && !done(); ++halving) {
        for (std::size_t j = 0; j < trial.size(); ++j)
            trial[j] = std::lerp(left[j], right[j], share);
        evaluate(trial);
        table_.count_uses(uses);
        double slope = 0;
        for (std::size_t j = 0; j < trial.size(); ++j)
            slope += (1 - uses[j]) * (right[j] - left[j]);
        share += std::ldexp(slope > 0 ? 1 : -1, -halving);
    }
}

void MultiplierSearch::consider(const std::vector<double>& multipliers) {
    if (!multipliers.empty() && !done()) evaluate(multipliers);
}

void MultiplierSearch::climb(int evaluations) {
    if (evaluations <= 0 || done() || !(edge_.value > 0)) return;
    const std::vector<double> origin = best_;
    // There is a coordinate for each job, and a last one that moves all.
    std::vector<double> scales(origin.size());
    std::vector<double> common(origin.size());
    const auto jobs = static_cast<double>(origin.size());
    for (const Sequence::Slot& slot : edge_.nearer().slots) {
        // A job that resource leaves no duration has no stake, but may do better elsewhere.
        const double spent = std::min(edge_.price * slot.amount, edge_.time) / jobs;
        scales[slot.task] = std::max(own_scale(slot), spent);
        common[slot.task] = common_share * edge_.time * std::log1p(slot.rate);
    }
    average_over_twins(instance_, scales);
    std::vector<double> trial(origin.size());
    const auto objective = [&](const std::vector<double>& point, std::vector<double>& gradient) {
        for (std::size_t j = 0; j < trial.size(); ++j)
            trial[j] = origin[j] + scales[j] * point[j] + common[j] * point.back();
        const double bound = evaluate(trial);
        table_.count_uses(gradient);
        average_over_twins(instance_, gradient);
        gradient.push_back(0);
        for (std::size_t j = 0; j < trial.size(); ++j) {
            gradient.back() += (1 - gradient[j]) * (common[j] / edge_.value);
            gradient[j] = (1 - gradient[j]) * (scales[j] / edge_.value);
        }
        return bound / edge_.value;
    };
    std::vector<double> point(origin.size() + 1);
    ascend(objective, point, evaluations, [&] { return done(); });
}

}  // namespace ingot::sequencing
