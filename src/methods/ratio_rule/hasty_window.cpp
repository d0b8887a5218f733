#include "methods/ratio_rule/hasty_window.hpp"

#include <algorithm>
#include <ranges>

#include "methods/fixed_order/order_front.hpp"
#include "methods/ratio_rule/ratio_model.hpp"

namespace ingot::ratio_rule {
namespace {

/// The time of tasks, in their order, that all have the given one of their bases.
double time_of(std::span<const Task> tasks, double Task::* base, Criterion criterion) {
    Sum time;
    double weight = 1;
    for (const Task& task : std::views::reverse(tasks)) {
        time += weight * task.*base;
        weight = weight_before(weight, task.rate, criterion);
    }
    return time.value();
}

}  // namespace

Window hasty_window(const Instance& instance, double from, double to) {
    const Criterion criterion = instance.criterion;
    const double first = time_of(instance.tasks, &Task::base, criterion);
    const double last = time_of(instance.tasks, &Task::least, criterion);
    Recipe recipe{.tasks = identity_order(instance.size())};
    Window window(from, to, first, recipe);
    // One order's front is convex, so it is below its chord.
    Polyline chord{{0, first}, {instance.total_limit, last}};
    extend_flat(chord, to);
    window.offer(chord, 0, [&] { return recipe; });

    std::vector<Task> fastest = instance.tasks;
    for (Task& task : fastest) task.base = ratio(task, task.least, criterion);
    std::ranges::sort(fastest, {}, &Task::base);
    window.raise_lower(Polyline{{from, time_of(fastest, &Task::least, criterion)}});
    window.settle();
    return window;
}

}  // namespace ingot::ratio_rule
