#include "methods/job_sets/tail.hpp"

#include "methods/job_sets/growth.hpp"
#include "methods/job_sets/search.hpp"

namespace ingot::job_sets {

Findings refine(Tail& tail, double top, const Setting& setting) {
    const Shop& shop = setting.shop;
    Findings findings;
    const auto windows = time_windows(shop, shop.horizon, setting.rules);
    Order order = identity_order(shop.size());
    const auto earliest_start = [&](Index j) { return windows ? (*windows)[j].earliest_start : 0; };
    std::ranges::stable_sort(order, std::greater{}, earliest_start);
    for (; tail.tasks < shop.size() && earliest_start(order[tail.tasks - 1]) > 0;
         tail.tasks += 1 + tail.tasks / 4) {
        const Shop part = fully_compressed(part_of(shop, std::span(order).first(tail.tasks)));
        const Effort effort{.most_width = width_of(tail.passes, part, setting.rules),
                            .with_tail = false,
                            .rules = setting.rules};
        const Found found = search(part, {}, effort, setting.limits);
        const double least = found.is_impossible(part) ? shop.never() : time_at(found.bound, 0);
        findings.bounds.push_back({{0, least}});
        if (least >= top || found.plans.empty() ||
            least < found.plans.front().fast.time * (1 - optimal_gap)) {
            ++tail.passes;
            return findings;
        }
    }
    tail.closed = true;
    return findings;
}

}  // namespace ingot::job_sets
