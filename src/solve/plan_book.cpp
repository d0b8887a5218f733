#include "solve/plan_book.hpp"

#include <algorithm>

#include "ingot/error.hpp"
#include "numeric/sum.hpp"

namespace ingot {
namespace {

class OrderWriter {
public:
    explicit OrderWriter(const Instance& instance)
        : instance_(instance),
          current_(identity_order(instance.size() + instance.instant.size() +
                                  instance.weightless.size())) {}

    void add(PlanBook& book, double from, std::span<const Index> tasks) {
        Order next = instance_.jobs_in(tasks);
        const auto first = std::ranges::mismatch(next, current_).in1;
        if (first == next.end() && !book.stages.empty()) return;
        const auto last =
            std::mismatch(next.rbegin(), std::reverse_iterator(first), current_.rbegin())
                .first.base();
        const auto offset = static_cast<Index>(first == last ? 0 : first - next.begin());
        book.stages.push_back({.from = from, .offset = offset, .jobs = {first, last}});
        current_ = std::move(next);
    }

private:
    const Instance& instance_;
    Order current_;
};

class AllocationWriter {
public:
    explicit AllocationWriter(const Instance& instance)
        : instance_(instance), current_(instance.size()) {}

    void add(PlanBook& book, double from, const Interval& interval) {
        TaskSet full = interval.incumbent->full_set();
        Sum resource(interval.incumbent->resource);
        std::vector<Index> fill;
        for (const Index task : interval.incumbent->tasks) {
            if (resource.value() >= interval.to) break;
            resource += instance_.tasks[task].limit;
            if (resource.value() <= interval.from) {
                full.toggle(task);
            } else {
                fill.push_back(task);
            }
        }
        PlanBook::Stage stage{.from = from, .jobs = full.differences(current_), .fill = fill};
        for (const Index task : fill) full.toggle(task);
        if (!book.stages.empty() && stage.jobs == fill && fill == last_fill_) return;
        current_ = std::move(full);
        last_fill_ = std::move(fill);
        for (Index& job : stage.jobs) job = instance_.source[job];
        for (Index& job : stage.fill) job = instance_.source[job];
        book.stages.push_back(std::move(stage));
    }

private:
    const Instance& instance_;
    TaskSet current_;
    std::vector<Index> last_fill_;
};

void require(bool holds) {
    if (!holds) throw InputError("the front's plans do not describe an order of its jobs");
}

}  // namespace

Replay::Replay(PlanBook::Kind kind, const Instance& instance)
    : kind_(kind), instance_(instance), full_(instance.size()) {
    if (kind == PlanBook::Kind::orders) order_ = identity_order(instance.size());
}

void Replay::enter(const PlanBook::Stage& stage) {
    if (kind_ == PlanBook::Kind::orders) {
        require(stage.offset + stage.jobs.size() <= order_.size());
        std::ranges::copy(stage.jobs, order_.begin() + stage.offset);
        return;
    }
    for (const Index job : fill_) {
        if (!full_.has(job)) full_.toggle(job);
    }
    for (const Index job : stage.jobs) {
        require(job < instance_.size());
        full_.toggle(job);
    }
    for (const Index job : stage.fill) require(job < instance_.size());
    fill_ = stage.fill;
}

Incumbent Replay::allocation() const {
    Sum resource;
    for (Index job = 0; job < instance_.size(); ++job) {
        if (full_.has(job)) resource += instance_.tasks[job].limit;
    }
    return {std::make_shared<TaskSet>(full_), {}, resource.value(), {fill_.begin(), fill_.end()}};
}

Order Replay::order(double resource) const {
    if (kind_ == PlanBook::Kind::orders) {
        std::vector<bool> seen(order_.size());
        for (const Index job : order_) {
            require(job < seen.size() && !seen[job]);
            seen[job] = true;
        }
        return order_;
    }
    Sum left(resource);
    std::vector<std::pair<double, Index>> keys(instance_.size());
    for (Index job = 0; job < instance_.size(); ++job) {
        const Task& task = instance_.tasks[job];
        const bool full = full_.has(job);
        if (full) left += -task.limit;
        keys[job] = {sort_key(full ? task.least : task.base, task.rate, instance_.criterion), job};
    }
    for (const Index job : fill_) {
        if (left.value() <= 0) break;
        const Task& task = instance_.tasks[job];
        const double base = task.base_with(std::min(task.limit, left.value()));
        keys[job].first = sort_key(base, task.rate, instance_.criterion);
        left += -task.limit;
    }
    std::ranges::sort(keys);
    Order order;
    order.reserve(keys.size());
    for (const auto& [key, job] : keys) order.push_back(job);
    return order;
}

PlanBook book_of_order(const Instance& instance, std::span<const Index> order) {
    PlanBook book;
    OrderWriter(instance).add(book, instance.units.least_resource, order);
    return book;
}

PlanBook book_of_intervals(const Instance& instance, std::span<const Interval> intervals) {
    const auto user_from = [&](const Interval& interval) {
        return instance.units.to_user({interval.from, 0}).resource;
    };
    PlanBook book;
    if (intervals.front().incumbent->full == nullptr) {
        OrderWriter writer(instance);
        for (const Interval& each : intervals)
            writer.add(book, user_from(each), each.incumbent->tasks);
    } else {
        book.kind = PlanBook::Kind::allocations;
        AllocationWriter writer(instance);
        for (const Interval& each : intervals) writer.add(book, user_from(each), each);
    }
    return book;
}

Order order_at(const PlanBook& book, const Instance& instance, double budget) {
    require(!book.stages.empty());
    const auto end = std::ranges::upper_bound(book.stages.begin() + 1, book.stages.end(), budget,
                                              {}, &PlanBook::Stage::from);
    Replay replay(book.kind, instance);
    for (const PlanBook::Stage& stage : std::span(book.stages.begin(), end)) replay.enter(stage);
    return replay.order(instance.units.resource_from(budget));
}

}  // namespace ingot
