#include "methods/job_sets/round.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <exception>
#include <mutex>
#include <new>

#include "search/threads.hpp"

namespace ingot::job_sets {
namespace {

// A round takes the steps whose gap is at least this share of the worst.
constexpr double share_of_worst = 0.7;
// These are fixed, so that the rounds are the same on every machine.
constexpr double threads_to_fill = 2;
constexpr double growth_of_steps = 3;

void choose_round(std::vector<Step>& steps) {
    std::ranges::stable_sort(steps, std::greater{}, &Step::gap);
    const double worst = steps.front().gap;
    double longest = 0;
    double total = 0;
    std::vector<Step> chosen;
    for (Step& step : steps) {
        const double work = std::pow(growth_of_steps, step.passes);
        if (step.gap < share_of_worst * worst &&
            (work > longest || total >= threads_to_fill * longest))
            continue;
        longest = std::max(longest, work);
        total += work;
        chosen.push_back(std::move(step));
    }
    // The longest first, so that the threads finish together.
    std::ranges::stable_sort(chosen, std::greater{}, &Step::passes);
    steps = std::move(chosen);
}

}  // namespace

void run_round(std::vector<Step> steps, int threads, Limits& limits) {
    choose_round(steps);
    std::atomic<std::size_t> next = 0;
    std::once_flag failed;
    std::exception_ptr failure;
    const auto work = [&] {
        for (std::size_t k = next++; k < steps.size(); k = next++) {
            try {
                if (!limits.poll()) steps[k].run();
            } catch (const std::bad_alloc&) {
                limits.stop(StopReason::memory_limit);
            } catch (...) {
                std::call_once(failed, [&] { failure = std::current_exception(); });
                limits.stop(StopReason::interrupted);
            }
        }
    };
    threads = std::min(threads, static_cast<int>(steps.size()));
    if (threads > 1) {
        run_on_threads(threads, work);
    } else {
        work();
    }
    if (failure) std::rethrow_exception(failure);
    for (const Step& step : steps) step.finish();
}

}  // namespace ingot::job_sets
