#include "shop/round.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <mutex>
#include <span>

#include "search/attempts.hpp"
#include "search/threads.hpp"
#include "shop/tuning.hpp"

namespace ingot::shop {
namespace {

/// Returns the work of the steps that it leaves.
double choose_round(std::vector<Step>& steps) {
    std::ranges::stable_sort(steps, std::greater{}, &Step::gap);
    const double worst = steps.front().gap;
    double longest = 0;
    double total = 0;
    std::vector<Step> chosen;
    for (Step& step : steps) {
        const double work = std::pow(tuning::growth_of_steps, step.passes);
        if (step.gap < tuning::share_of_worst * worst &&
            (work > longest || total >= tuning::threads_to_fill * longest))
            continue;
        longest = std::max(longest, work);
        total += work;
        chosen.push_back(std::move(step));
    }
    // The longest first, so that the threads finish together.
    std::ranges::stable_sort(chosen, std::greater{}, &Step::passes);
    steps = std::move(chosen);
    return total;
}

void run_round(std::span<const Step> steps, int threads, Limits& limits) {
    std::atomic<std::size_t> next = 0;
    Attempts attempts(limits);
    // A step settles the search only once all before it have ended, so that the threads do not
    // decide which one does.
    std::mutex ending;
    std::vector<bool> ended(steps.size());
    std::size_t counted = 0;
    bool settled = false;
    run_on_threads(std::min(threads, static_cast<int>(steps.size())), [&] {
        for (std::size_t k = next++; k < steps.size(); k = next++) {
            attempts.run([&] {
                if (!limits.poll()) steps[k].run();
            });
            const std::scoped_lock lock(ending);
            ended[k] = true;
            while (!settled && counted < steps.size() && ended[counted])
                settled = steps[counted++].settles();
            if (settled) limits.set_cancelled(true);
        }
    });
    if (settled) limits.set_cancelled(false);
    attempts.rethrow_failure();
    for (const Step& step : steps.first(counted)) step.finish();
}

}  // namespace

void run_rounds(const std::function<std::vector<Step>()>& open_steps, unsigned threads,
                bool is_main, Limits& limits) {
    Attempts attempts(limits);
    attempts.run([&] {
        const int count = thread_count(threads);
        for (auto steps = open_steps(); !steps.empty() && !limits.poll(); steps = open_steps()) {
            const double work = choose_round(steps);
            if (is_main && !limits.take_work(work)) break;
            run_round(steps, count, limits);
        }
    });
    attempts.rethrow_failure();
}

}  // namespace ingot::shop
