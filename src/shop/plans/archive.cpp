#include "shop/plans/archive.hpp"

namespace ingot::shop::plans {

void Archive::offer(RunningPlan& plan) {
    if (!plan.keeps_limits()) return;
    Point point = plan.point();
    point = {std::max(0.0, point.resource), std::max(0.0, point.time)};
    if (point.resource - rounding_ > line_.back().resource) return;
    // The totals are kept up move by move, so a plan must win by more than their rounding.
    const double resource = point.resource * (1 + tol::wide_margin) + rounding_;
    const double time = point.time * (1 + tol::wide_margin);
    if (time >= time_at(line_, resource)) return;
    if (const auto dearer = plans_.upper_bound(resource);
        dearer != plans_.begin() && time >= std::prev(dearer)->second.point.time)
        return;

    auto next = plans_.lower_bound(point.resource - rounding_);
    const std::size_t before = plans_.size();
    while (next != plans_.end() && next->second.point.time >= point.time) next = plans_.erase(next);
    if (plans_.size() == before && next != plans_.begin() && next != plans_.end() &&
        next->first - std::prev(next)->first < width_)
        return;
    const Find& find =
        plans_.insert_or_assign(next, point.resource, Find{plan.draft(), point})->second;
    plan.count_steps(20 + find.draft.order.size() / 2);
    if (plans_.size() <= most_) return;

    width_ = 4 * (plans_.rbegin()->first - plans_.begin()->first) / static_cast<double>(most_);
    for (auto each = std::next(plans_.begin()); std::next(each) != plans_.end();) {
        const bool is_crowded = std::next(each)->first - std::prev(each)->first < width_;
        each = is_crowded ? plans_.erase(each) : std::next(each);
    }
}

bool Archive::has_plan_of_no_time(double budget) const {
    return !plans_.empty() && plans_.rbegin()->second.point.time == 0 &&
           plans_.rbegin()->first <= budget;
}

std::vector<Find> Archive::take() && {
    std::vector<Find> finds;
    finds.reserve(plans_.size());
    for (auto& [resource, find] : plans_) finds.push_back(std::move(find));
    return finds;
}

}  // namespace ingot::shop::plans
