#include "methods/ratio_rule/fallback_window.hpp"

#include <algorithm>
#include <ranges>

#include "numeric/sum.hpp"

namespace ingot::ratio_rule {
namespace {

/// The time of tasks, in their order, that all have the given one of their bases.
double time_with(std::span<const Task> tasks, double Task::* base, Criterion criterion) {
    Sum time;
    double penalty = 1;
    for (const Task& task : std::views::reverse(tasks)) {
        time += penalty * task.*base;
        penalty = penalty_before(penalty, task.rate, criterion);
    }
    return time.value();
}

}  // namespace

Window fallback_window(const Instance& instance, double from, double to) {
    const Criterion criterion = instance.criterion;
    const double first = time_with(instance.tasks, &Task::base, criterion);
    const double last = time_with(instance.tasks, &Task::least, criterion);
    Incumbent incumbent{.tasks = identity_order(instance.size())};
    Window window(from, to, first, incumbent);
    // One order's front is convex, so it is below its chord.
    Polyline chord{{0, first}, {instance.total_limit, last}};
    extend_flat(chord, to);
    window.offer(chord, 0, [&] { return incumbent; });

    std::vector<Task> fastest = instance.tasks;
    for (Task& task : fastest) task.base = sort_key(task.least, task.rate, criterion);
    std::ranges::sort(fastest, {}, &Task::base);
    window.raise_lower(Polyline{{from, time_with(fastest, &Task::least, criterion)}});
    window.settle();
    return window;
}

}  // namespace ingot::ratio_rule
