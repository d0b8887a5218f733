#include "study/nearby/scorer.hpp"

#include <algorithm>
#include <utility>

#include "model/criteria.hpp"
#include "model/past.hpp"
#include "model/schedule.hpp"
#include "study/facts.hpp"

namespace ingot::study::nearby {

Lanes lanes_of(std::span<const Assignment> plan, std::size_t machines) {
    Lanes lanes(machines);
    for (const auto& [row, amount, machine] : plan)
        lanes[machine].push_back({static_cast<Index>(row), amount});
    return lanes;
}

std::vector<Assignment> assignments_of(const Lanes& lanes) {
    std::vector<Assignment> plan;
    for (std::size_t machine = 0; machine < lanes.size(); ++machine) {
        for (const auto [row, amount] : lanes[machine]) plan.push_back({row, amount, machine});
    }
    return plan;
}

void Score::add(const Score& other) {
    cost += other.cost;
    last_end = std::max(last_end, other.last_end);
    ends += other.ends;
    resource += other.resource;
    overrun += other.overrun;
    moved += other.moved;
}

Scorer::Scorer(const Problem& problem, Question question, const Previous* previous)
    : plant_(problem),
      question_(question),
      previous_(previous),
      origin_{resource_of_past(problem), time_origin(problem)},
      least_time_(plant_.is_sum ? origin_.time : end_of_past(problem)),
      is_to_come_(plant_.jobs()) {
    if (!counts_due_times(problem.criterion))
        zero_ = problem.start_time * (plant_.is_sum ? mean_of(problem).total_weight : 1);
    double weight = 0;
    for (Index job = 0; job < plant_.jobs(); ++job)
        weight += plant_.job(job).weight / plant_.jobs();
    typical_ = {plant_.span > 0 ? plant_.span / plant_.jobs() : 1,
                plant_.mean_duration * (weight > 0 ? weight : 1.0 / plant_.lanes())};
}

void Scorer::list_jobs(const Lane& lane) const {
    jobs_.resize(lane.size());
    std::ranges::transform(lane, jobs_.begin(),
                           [&](Stop stop) { return plant_.modes[stop.row].job; });
}

Score Scorer::score(Index machine, const Lane& lane) const {
    Score score;
    const Changeovers::Table& changeovers = plant_.changeovers.on(machine);
    auto [clock, kind] = plant_.first_state(machine);
    for (const Stop stop : lane) {
        const Job& own = job(stop);
        const shop::ShopTask& task = plant_.modes[stop.row].task;
        const double range = own.max_resource - own.min_resource;
        const shop::Plant::Run run =
            plant_.run(machine, clock + changeovers.time(kind, task.kind), stop.row,
                       range > 0 ? (stop.amount - own.min_resource) / range : 0);
        score.resource += own.base_resource + own.unit_cost * stop.amount +
                          changeovers.resource(std::exchange(kind, task.kind), task.kind);
        score.last_end = score.ends = clock = std::min(run.end, tol::largest_growth);
        score.cost += task.cost_at(clock);
        score.overrun += std::max(0.0, clock - task.latest) +
                         (run.span ? 0 : plant_.mean_duration + run.end - run.start);
    }
    if (previous_ == nullptr && !plant_.has_precedence) return score;
    list_jobs(lane);
    if (previous_ != nullptr) score.moved = previous_->count_moved(machine, jobs_);
    if (!plant_.has_precedence) return score;
    for (const Index job : jobs_) is_to_come_[job] = true;
    for (const Index job : jobs_) {
        for (const Index earlier : plant_.before[job])
            score.overrun += is_to_come_[earlier] ? plant_.mean_duration : 0;
        is_to_come_[job] = false;
    }
    return score;
}

std::vector<std::string> Scorer::moved_in(const Lanes& lanes) const {
    std::vector<std::string> names;
    for (Index machine = 0; machine < lanes.size() && previous_ != nullptr; ++machine) {
        list_jobs(lanes[machine]);
        previous_->count_moved(machine, jobs_, &names);
    }
    return names;
}

Point Scorer::point_of(const Score& score) const {
    return {origin_.resource + score.resource,
            std::max(least_time_, origin_.time + (plant_.is_sum ? score.cost : score.last_end))};
}

double Scorer::aim_of(Point point) const {
    if (question_.kind == Question::Kind::deadline) return point.resource;
    const double price = question_.kind == Question::Kind::price ? question_.value : 0;
    return point.time - zero_ + price * point.resource;
}

double Scorer::excess_of(Point point) const {
    const double limit = question_.value;
    if (question_.kind == Question::Kind::price || std::isinf(limit)) return 0;
    return std::max(0.0, question_.kind == Question::Kind::budget
                             ? point.resource - limit * (1 + tol::same_resource)
                             : point.time - limit - rounding_of_time(limit, origin_.time));
}

}  // namespace ingot::study::nearby
