#include "methods/sequencing/confined.hpp"

#include <algorithm>

#include "numeric/tolerances.hpp"

namespace ingot::sequencing {
namespace {

void cap(Task& task, double most) {
    if (task.limit <= most) return;
    task.least = task.base_with(most);
    task.limit = most;
}

}  // namespace

Confined::Confined(Instance whole, std::span<const TaskRange> ranges, double budget)
    : instance(std::move(whole)) {
    for (const TaskRange& range : ranges) {
        Task& task = instance.tasks[range.task];
        if (range.low > 0) task.base = task.base_with(range.low);
        cap(task, range.high);
        task.limit -= range.low;
        given += range.low;
    }
    const double left = std::max(0.0, budget - given) + 2 * tol::window_margin * budget;
    for (Task& task : instance.tasks) cap(task, left);
}

}  // namespace ingot::sequencing
