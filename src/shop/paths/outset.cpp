#include "shop/paths/outset.hpp"

#include <algorithm>
#include <numeric>

#include "shop/paths/tuning.hpp"
#include "shop/plans/running_plan.hpp"

namespace ingot::shop::paths {

Outset::Outset(const plans::PlanModel& model, const Draft& plan) : model_(model) {
    plans::RunningPlan running(model);
    running.assign(plan);
    for (Index job = 0; job < model.jobs(); ++job)
        ends_.push_back(running.at(running.place_of(job)).end);
}

double Outset::horizon() const {
    return tuning::overrun_of_grid * std::ranges::max(ends_) + model_.mean_duration;
}

std::vector<double> Outset::first_multipliers(double price) const {
    const double width = horizon() / tuning::cells_of_queue;
    const auto cell_of = [&](double time) {
        return static_cast<std::size_t>(std::min<double>(tuning::cells_of_queue, time / width));
    };
    // By cell, what a delay costs: it is shared among the machines, and falls on the late jobs that
    // are waiting.
    std::vector<double> rates(tuning::cells_of_queue + 1);
    for (Index job = 0; job < model_.jobs(); ++job) {
        const ShopTask& task = model_.job(job);
        if (ends_[job] < task.due) continue;
        rates[cell_of(task.timing.release())] += task.weight;
        rates[cell_of(ends_[job])] -= task.weight;
    }
    std::partial_sum(rates.begin(), rates.end(), rates.begin());

    std::vector<double> multipliers(model_.jobs(), HUGE_VAL);
    for (const auto& [task, resource, job] : model_.modes) {
        for (std::size_t cell = cell_of(task.timing.release()); cell < rates.size(); ++cell) {
            const double start = std::max(task.timing.release(), static_cast<double>(cell) * width);
            const double rate =
                tuning::share_of_queue * std::max(0.0, rates[cell]) / model_.lanes();
            for (const double share : {0, 1}) {
                const double end = task.timing.end(start, share);
                multipliers[job] =
                    std::min(multipliers[job], task.cost_at(end) + rate * (end - start) +
                                                   price * (resource + share * task.limit));
            }
        }
    }
    return multipliers;
}

std::vector<double> Outset::metric_for(std::span<const double> multipliers) const {
    const std::size_t jobs = ends_.size();
    double mean = 0;
    for (const double multiplier : multipliers) mean += std::abs(multiplier) / model_.jobs();
    std::vector<double> scales;
    for (const double multiplier : multipliers)
        scales.push_back(
            std::sqrt(tuning::least_scale + (mean > 0 ? std::abs(multiplier) / mean : 0)));

    const double reach = tuning::reach_of_competition * model_.mean_duration;
    std::vector<double> metric(jobs * jobs);
    for (std::size_t i = 0; i < jobs; ++i) {
        for (std::size_t j = 0; j <= i; ++j) {
            const double shared =
                tuning::weight_of_competition * std::exp(-std::abs(ends_[i] - ends_[j]) / reach);
            metric[i * jobs + j] = metric[j * jobs + i] =
                scales[i] * scales[j] * (shared + (i == j ? 1 : 0));
        }
    }
    return metric;
}

}  // namespace ingot::shop::paths
