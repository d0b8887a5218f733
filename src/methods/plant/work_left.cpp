#include "methods/plant/work_left.hpp"

#include <algorithm>

#include "methods/plant/first_routes.hpp"
#include "methods/plant/kind_tour.hpp"

namespace ingot::shop::plant {

WorkLeft::WorkLeft(const Plant& plant, PolylineView line)
    : plant_(plant), line_(line), prices_(typical_prices(plant, tuning::prices_of_work)) {
    prices_.insert(prices_.end(), {0, 2 * prices_.back()});
    for (const double price : prices_) entries_.push_back(least_entries(plant, price));
    // The line is flat beyond its fastest plan, so the steps are spent before that.
    const double first = line.front().resource;
    const double width = (resource_at(line, line.back().time) - first) / tuning::stairs_of_line;
    for (std::size_t k = 0; k < tuning::stairs_of_line && width > 0; ++k) {
        const double from = first + static_cast<double>(k) * width;
        stairs_.push_back({first + static_cast<double>(k + 1) * width, time_at(line, from)});
    }
    stairs_.push_back(
        {line.back().resource, time_at(line, stairs_.empty() ? first : stairs_.back().resource)});
}

void WorkLeft::set(std::span<const Index> jobs, Kind last, double clock) {
    work_.assign(prices_.size(), 0);
    is_entered_.assign(plant_.changeovers.kinds() + 1, false);
    is_entered_[last] = true;
    const double speed = plant_.machines.speed(0);
    for (const Index job : jobs) {
        const Kind kind = plant_.job(job).kind;
        const double start = std::max(clock, plant_.job(job).timing.release());
        for (std::size_t k = 0; k < prices_.size(); ++k) {
            double least = HUGE_VAL;
            for (const Index row : plant_.rows_of[job]) {
                const auto& [task, resource, number] = plant_.modes[row];
                least = std::min(
                    least, task.timing.duration(start) / speed + prices_[k] * resource +
                               std::min(task.timing.delay(0) / speed, prices_[k] * task.limit));
            }
            work_[k] += least + (is_entered_[kind] ? 0 : entries_[k][kind]);
        }
        is_entered_[kind] = true;
    }
    for (double& work : work_) work *= 1 - tol::wide_margin;
}

bool WorkLeft::may_beat_line(const Segment& segment) {
    const double resource = segment.slow.resource * (1 - tol::same_resource);
    const double time = segment.fast.time;
    if (resource > line_.back().resource || time > time_at(line_, resource)) return false;
    if (work_.empty()) return true;
    const auto is_below = [&](Point step) {
        if (step.resource < resource) return false;
        for (std::size_t k = 0; k < prices_.size(); ++k) {
            if (time + work_[k] - prices_[k] * (step.resource - resource) > step.time) return false;
        }
        return true;
    };
    if (is_below(stairs_[last_step_])) return true;
    const auto step = std::ranges::find_if(stairs_, is_below);
    if (step != stairs_.end()) last_step_ = static_cast<std::size_t>(step - stairs_.begin());
    return step != stairs_.end();
}

}  // namespace ingot::shop::plant
