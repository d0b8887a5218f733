#include "methods/job_sets/tail.hpp"

#include "methods/job_sets/search.hpp"
#include "shop/growth.hpp"

namespace ingot::shop::job_sets {

StepResult refine(Tail& tail, double top, const SharedState& shared) {
    const Shop& shop = shared.shop;
    StepResult result;
    const auto windows = time_windows(shop, shop.horizon, shared.rules);
    Order order = identity_order(shop.size());
    const auto earliest_start = [&](Index j) { return windows ? (*windows)[j].earliest_start : 0; };
    std::ranges::stable_sort(order, std::greater{}, earliest_start);
    for (; tail.tasks < shop.size() && earliest_start(order[tail.tasks - 1]) > 0;
         tail.tasks += 1 + tail.tasks / 4) {
        const Shop part = fully_compressed(part_of(shop, std::span(order).first(tail.tasks)));
        const Effort effort{.most_width = width_of(tail.passes, part, shared.rules),
                            .with_tail = false,
                            .with_plan_search = false,
                            .rules = shared.rules};
        const Found found = search(part, {}, effort, shared.limits);
        const double least = found.is_impossible(part) ? shop.never() : time_at(found.bound, 0);
        result.bounds.push_back({{0, least}});
        if (least >= top || found.plans.empty() ||
            least < found.plans.front().fast.time * (1 - optimal_gap)) {
            ++tail.passes;
            return result;
        }
    }
    tail.closed = true;
    return result;
}

}  // namespace ingot::shop::job_sets
