#include "methods/plant/fixed_sets.hpp"

#include <algorithm>

#include "shop/urgency.hpp"

namespace ingot::shop::plant {
namespace {

std::vector<ShopTask> tasks_of(const Plant& plant) {
    std::vector<ShopTask> tasks;
    for (const PlantMode& mode : plant.modes)
        tasks.emplace_back(mode.task).timing.run_at(plant.machines.speed(0));
    return tasks;
}

std::vector<ShopTask> in_order(std::span<const ShopTask> tasks, const Order& order) {
    std::vector<ShopTask> sorted;
    for (const Index j : order) sorted.push_back(tasks[j]);
    return sorted;
}

}  // namespace

bool FixedSets::supports(const Plant& plant) {
    const auto is_fixed = [&](const PlantMode& mode) {
        const Timing& timing = mode.task.timing;
        return timing.rate() == 0 && timing.delay(0) == 0 && std::isinf(mode.task.deadline) &&
               timing.release() <= plant.machines.free_from(0) &&
               mode.task.cost_at(plant.horizon) < tol::largest_cost;
    };
    return plant.is_sum && plant.lanes() == 1 && plant.rows() == plant.jobs() &&
           plant.jobs() <= tuning::most_fixed_jobs &&
           plant.changeovers.kinds() <= tuning::most_fixed_kinds &&
           plant.machines.calendar(0).is_always_open() && !plant.has_precedence &&
           !plant.problem->keep_order && plant.pinned[0].empty() &&
           std::ranges::all_of(plant.modes, is_fixed);
}

FixedSets::FixedSets(const Plant& plant, double noise, Rules rules)
    : plant_(plant),
      changeovers_(plant.changeovers.on(0)),
      noise_(noise),
      rules_(rules),
      rows_(by_urgency(tasks_of(plant))),
      tasks_(in_order(tasks_of(plant), rows_)),
      rest_(tasks_, changeovers_, plant.changeovers.kinds()) {
    layer_[layer_.number_of({{}, plant.first_state(0).last_kind})].emplace_back();
}

void FixedSets::advance(PolylineView line, double steps, Limits& limits) {
    line_ = line_.empty() ? Polyline(line.begin(), line.end()) : lower_of(line_, line, Side::below);
    steps_ = 0;
    for (double next_poll = 0; !is_over() && steps_ < steps;) {
        if (steps_ >= next_poll) {
            next_poll = steps_ + tuning::steps_between_polls;
            if (limits.poll()) break;
        }
        if (expanded_ == layer_.all().size()) {
            finish_layer();
            continue;
        }
        auto& [key, labels] = layer_.all()[expanded_++];
        expand(key, labels);
        labels = Labels();
        has_given_up_ = labels_of_next_ > tuning::most_labels || links_.size() > tuning::most_links;
    }
    rules_.count_work(static_cast<std::uint64_t>(steps_));
    limits.count_proof_steps(steps_);
}

Polyline FixedSets::bound() const {
    return lower_of(bound_from(line_, {0, line_.back().resource}), stairs_, Side::below);
}

Point FixedSets::surely(Point point) const {
    return {point.resource * (1 - tol::same_resource),
            std::max(0.0, point.time * (1 - tol::same_time) - noise_ / 2)};
}

bool FixedSets::is_dear(Point least) const {
    least = surely(least);
    return least.time >= time_at(line_, least.resource) && rules_.fire(Rule::dear_labels);
}

void FixedSets::expand(const Key& key, Labels& labels) {
    left_.clear();
    double free = plant_.machines.free_from(0);
    unsigned kinds = 0;
    unsigned several = 0;
    for (Index j = 0; j < tasks_.size(); ++j) {
        if (key.done[j]) {
            free += tasks_[j].timing.shortest();
            continue;
        }
        left_.push_back(j);
        several |= kinds & 1U << tasks_[j].kind;
        kinds |= 1U << tasks_[j].kind;
    }
    const double latest = free + std::ranges::max(labels, {}, &Label::changing).changing;
    // The bound counts on a last kind that is one of the jobs', so it waits for the first job.
    const std::span<const Index> bounded = size_ > 0 ? left_ : std::span<const Index>();
    steps_ += tuning::steps_of_state +
              tuning::steps_of_rest * static_cast<double>(rest_.prepare(bounded, key.kind, latest));
    std::erase_if(labels, [&](const Label& label) {
        const Point least{label.resource + rest_.resource(key.kind, kinds),
                          label.cost + rest_.cost(free + label.changing)};
        steps_ += tuning::steps_of_label;
        if (is_dear(least)) return true;
        least_.push_back(surely(least));
        return false;
    });
    if (labels.empty()) return;
    for (Label& label : labels) {
        if (size_ > 0) links_.emplace_back(label.task, label.before);
        label.before = static_cast<std::uint32_t>(links_.size() - 1);
        if (!left_.empty()) continue;
        std::vector<Stop>& lane = routes_.emplace_back(1).front();
        for (std::uint32_t link = label.before; link != 0; link = links_[link].second)
            lane.push_back({rows_[links_[link].first]});
        std::ranges::reverse(lane);
    }

    // The rule is transitive, so a task need only be compared with those that may be next.
    const double earliest = free + std::ranges::min(labels, {}, &Label::changing).changing;
    urgent_.clear();
    for (const Index j : left_) {
        const ShopTask& task = tasks_[j];
        const double start = earliest + changeovers_.time(key.kind, task.kind);
        const auto goes_first = [&](Index other) {
            return tasks_[other].kind == task.kind && may_go_first(tasks_[other], task, start);
        };
        if (std::ranges::any_of(urgent_, goes_first) && rules_.fire(Rule::urgent_first)) continue;
        urgent_.push_back(j);
        add_task(j, key, labels, free, kinds & (several | ~(1U << task.kind)));
    }
}

void FixedSets::add_task(Index task, const Key& key, const Labels& labels, double free,
                         unsigned kinds_after) {
    const ShopTask& own = tasks_[task];
    const double tour = rest_.resource(own.kind, kinds_after);
    Labels* rivals = nullptr;
    for (Label label : labels) {
        label.changing += changeovers_.time(key.kind, own.kind);
        label.resource += changeovers_.resource(key.kind, own.kind);
        label.cost += own.cost_at(free + label.changing + own.timing.shortest());
        label.task = task;
        steps_ += tuning::steps_of_label;
        if (is_dear({label.resource + tour, label.cost})) continue;
        if (rivals == nullptr) {
            rivals = &next_[next_.number_of({TaskSet(key.done).set(task), own.kind})];
            steps_ += tuning::steps_per_arc;
        }
        if (std::ranges::any_of(*rivals, [&](const Label& rival) { return rival.beats(label); }))
            continue;
        labels_of_next_ -=
            std::erase_if(*rivals, [&](const Label& rival) { return label.beats(rival); });
        rivals->push_back(label);
        ++labels_of_next_;
    }
}

void FixedSets::finish_layer() {
    std::ranges::sort(least_, {},
                      [](Point point) { return std::pair(point.time, point.resource); });
    Frontier least;
    for (const Point& point : least_) push(least, {point, point});
    stairs_ = outline(least, plant_.extent_of_front().never());
    least_.clear();
    layer_ = std::exchange(next_, {});
    expanded_ = labels_of_next_ = 0;
    ++size_;
}

}  // namespace ingot::shop::plant
