#include "methods/job_sets/search.hpp"

#include <atomic>
#include <exception>
#include <mutex>
#include <new>

#include "methods/job_sets/first_plans.hpp"
#include "methods/job_sets/tail.hpp"
#include "search/threads.hpp"

namespace ingot::job_sets {
namespace {

// A round takes the bands whose gap is at least this share of the worst, and at least this many.
constexpr double share_of_worst = 0.7;
constexpr std::size_t fewest_steps = 2;

/// Rounds of steps, each on a band of its own. Between rounds, all bands learn what any has found.
class Search {
public:
    Search(const Shop& shop, const Purpose& purpose, const Effort& effort, Limits& limits)
        : shop_(shop), purpose_(purpose), effort_(effort), limits_(limits) {}

    Found run() {
        const auto windows = time_windows(shop_, shop_.horizon, effort_.rules);
        if (!windows) return {.bound = {{0, shop_.never()}}};
        found_.bound = first_bound(shop_, *windows);
        for (Order& order : first_orders(shop_, *windows)) {
            if (!found_.plans.empty() &&
                (purpose_.any_plan || (shop_.size() > 10'000 && limits_.poll())))
                break;
            if (typical_.empty()) typical_ = order;
            found_.offer(frontier_of(shop_, std::move(order)));
        }
        if (found_.plans.empty() && shop_.span > 0 && !find_any_plan()) return std::move(found_);
        try {
            while (!found_.is_impossible(shop_) && round()) {
            }
        } catch (const std::bad_alloc&) {
            // What has been found changes only by assignments of finished values.
            limits_.stop(StopReason::memory_limit);
        }
        return std::move(found_);
    }

private:
    struct Step {
        /// Null for the tail.
        Band* band = nullptr;
        double top = 0;
        double gap = 0;
        Findings findings;
    };

    /// With all resource free, a state has one plan, so this is far quicker.
    bool find_any_plan() {
        const Shop compressed = fully_compressed(shop_);
        const Found any = search(compressed, {.any_plan = true}, effort_, limits_);
        if (any.is_impossible(compressed)) found_.bound = {{0, shop_.never()}};
        if (any.plans.empty()) return false;
        found_.offer(frontier_of(shop_, any.orders[any.plans.front().tag]->order()));
        return true;
    }

    /// False if there is nothing left to do.
    bool round() {
        const Target target(shop_, found_.plans, purpose_);
        if (target.is_answered() != answered_) {
            // The question now needs other plans than it did.
            answered_ = target.is_answered();
            bands_.assign(1, {});
            slower_ = {};
        }
        if (!found_.plans.empty())
            typical_ = found_.orders[found_.plans[found_.plans.size() / 2].tag]->order();
        std::vector<Step> steps = choose_steps(target);
        if (steps.empty() || limits_.poll()) return false;
        run_steps(steps, {shop_, target, found_.bound, typical_, found_.plans, found_.orders,
                          effort_.rules, limits_});
        std::vector<Band> parts;
        for (Step& step : steps) {
            for (OrderPtr& order : step.findings.orders) found_.offer(std::move(order));
            for (const Polyline& bound : step.findings.bounds)
                found_.bound = higher_of(found_.bound, bound, Side::below);
            if (step.findings.cut == 0) continue;
            parts.push_back(*step.band);
            parts.back().high = step.band->low = step.findings.cut;
        }
        bands_.insert(bands_.end(), parts.begin(), parts.end());
        forget_unused_orders();
        limits_.reserve_for_pieces(found_.plans.size());
        return true;
    }

    std::vector<Step> choose_steps(const Target& target) {
        // The rest of the goal is for the rounding of the two lines.
        const double goal = target.is_answered() ? effort_.goal * 0.999 : 0;
        std::vector<Step> steps;
        double open_resource = 0;
        const auto consider = [&](Band& band, double top) {
            if (band.closed || top < band.low || (top == band.low && &band != &slower_)) return;
            if (width_of(band.passes, shop_, effort_.rules) > effort_.most_width) return;
            const double gap = target.gap(found_.bound, band.low, top);
            if (gap <= goal) return;
            steps.push_back({&band, top, gap});
            open_resource += target.resource_for(band.low) - target.resource_for(top);
        };
        for (Band& band : bands_) consider(band, std::min(band.high, target.slowest()));
        slower_.low = target.slowest();
        if (found_.plans.empty() || target.top() > target.slowest())
            consider(slower_, target.top());
        if (steps.empty()) return steps;
        std::ranges::stable_sort(steps, std::greater{}, &Step::gap);
        limits_.set_progress(shop_.span > 0 ? std::max(0.0, 1 - open_resource / shop_.span) : 0,
                             steps.front().gap);
        while (steps.size() > fewest_steps && steps.back().gap < share_of_worst * steps.front().gap)
            steps.pop_back();
        // The longest first, so that the threads finish together.
        std::ranges::stable_sort(steps, std::greater{},
                                 [](const Step& step) { return step.band->passes; });
        // The tail goes with the bands that lie below the fastest plan, and keeps pace with them.
        const double fastest = found_.plans.empty() ? shop_.horizon : found_.plans.front().fast.time;
        const auto helps = [&](const Step& step) {
            return step.band->low < fastest && step.top <= target.slowest() && target.resource_for(step.band->low) >= shop_.span && step.band->passes > tail_.passes;
        };
        if (effort_.with_tail && !tail_.closed && std::ranges::any_of(steps, helps) && effort_.rules.fire(Rule::last_jobs)) {
            steps.push_back({nullptr, fastest * (1 - tol::worth_finding)});
        }
        return steps;
    }

    void run_steps(std::vector<Step>& steps, const Setting& setting) {
        std::atomic<std::size_t> next = 0;
        std::once_flag failed;
        std::exception_ptr failure;
        const auto work = [&] {
            for (std::size_t k = next++; k < steps.size() && !limits_.poll(); k = next++) {
                try {
                    steps[k].findings = steps[k].band != nullptr ? refine(*steps[k].band, steps[k].top, setting) : refine(tail_, steps[k].top, setting);
                } catch (const std::bad_alloc&) {
                    limits_.stop(StopReason::memory_limit);
                } catch (...) {
                    std::call_once(failed, [&] { failure = std::current_exception(); });
                    limits_.stop(StopReason::interrupted);
                }
            }
        };
        if (steps.size() > 1 && threads_ == 0) threads_ = thread_count(effort_.threads);
        if (steps.size() > 1 && threads_ > 1) {
            run_on_threads(std::min(threads_, static_cast<int>(steps.size())), work);
        } else {
            work();
        }
        if (failure) std::rethrow_exception(failure);
    }

    void forget_unused_orders() {
        std::vector<OrderPtr> used(found_.orders.size());
        for (const Segment& segment : found_.plans) used[segment.tag] = found_.orders[segment.tag];
        found_.orders = std::move(used);
    }

    const Shop& shop_;
    const Purpose& purpose_;
    const Effort& effort_;
    Limits& limits_;
    Found found_;
    Order typical_;
    bool answered_ = false;
    int threads_ = 0;
    /// Up to the slowest plan known, and beyond it, where a plan might need less resource.
    std::vector<Band> bands_{1};
    Band slower_;
    Tail tail_;
};

}  // namespace

void Found::offer(OrderPtr order) {
    Frontier tagged = order->frontier();
    for (Segment& segment : tagged) segment.tag = static_cast<std::uint32_t>(orders.size());
    FrontierMerger merger;
    if (!merger.merge(plans, tagged)) return;
    Frontier merged = merger.merged();
    orders.push_back(std::move(order));
    plans = std::move(merged);
}

Method method() {
    return {.name = "job-sets", .support = shop_model(), .normal_form = NormalForm::shop};
}

Found search(const Shop& shop, const Purpose& purpose, const Effort& effort, Limits& limits) {
    return Search(shop, purpose, effort, limits).run();
}

Found search_kept_order(const Shop& shop, Limits& limits) {
    Found found;
    OrderPtr order = frontier_of(shop, identity_order(shop.size()));
    if (!order->is_exact()) {
        auto exact = std::make_shared<const OrderFrontier>(shop, order->order(),
                                                           std::numeric_limits<std::size_t>::max(),
                                                           [&] { return limits.poll(); });
        if (!exact->frontier().empty()) order = std::move(exact);
    }
    found.bound = outline(order->frontier(), shop.never());
    if (!order->is_exact() && !order->frontier().empty()) {
        // More resource never delays a job, so no plan is faster than the one that has all of it.
        found.bound = {{0, shop.ends_of(order->order(), 1).back()}};
    }
    found.offer(std::move(order));
    return found;
}

}  // namespace ingot::job_sets
