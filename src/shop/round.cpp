#include "shop/round.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <iterator>
#include <span>

#include "search/attempts.hpp"
#include "search/threads.hpp"
#include "shop/tuning.hpp"

namespace ingot::shop {
namespace {

/// Returns the work of the steps that it leaves.
double choose_round(std::vector<Step>& steps) {
    const auto others = std::ranges::stable_partition(steps, &Step::is_of_proof);
    const std::span proof(steps.begin(), others.begin());
    std::ranges::stable_sort(proof, std::greater{}, &Step::gap);
    const double worst = steps.front().gap;
    double longest = 0;
    double total = 0;
    std::vector<Step> chosen;
    for (Step& step : proof) {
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
    std::ranges::move(others, std::back_inserter(chosen));
    steps = std::move(chosen);
    return total;
}

void run_round(std::span<const Step> steps, int threads, Limits& limits) {
    std::atomic<std::size_t> next = 0;
    Attempts attempts(limits);
    run_on_threads(std::min(threads, static_cast<int>(steps.size())), [&] {
        for (std::size_t k = next++; k < steps.size(); k = next++) {
            attempts.run([&] {
                if (!limits.poll()) steps[k].run();
            });
        }
    });
    attempts.rethrow_failure();
    for (const Step& step : steps) step.finish();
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
