#include "search/driver.hpp"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <set>
#include <thread>

namespace ingot {
namespace {

/// The windows, and which thread works on which.
class Board {
public:
    Board(double width, double goal, const Focus& focus, Limits& limits)
        : width_(width), goal_(goal), focus_(focus), limits_(limits) {}

    void add(Window window) {
        pieces_ += window.upper().pieces().size();
        if (window.gap() > goal_ && is_needed(window)) {
            gaps_.insert(window.gap());
            open_.push_back(std::move(window));
            std::ranges::push_heap(open_, less_urgent);
        } else {
            close(std::move(window));
        }
    }

    void work(const MakeRefiner& make_refiner) {
        std::unique_ptr<Refiner> refiner;
        std::unique_lock lock(mutex_);
        while (std::optional<Window> window = take(lock)) {
            const double gap = window->gap();
            lock.unlock();
            std::vector<Window> results;
            std::exception_ptr failure;
            try {
                if (!refiner) refiner = make_refiner();
                results = step(std::move(*window), *refiner);
            } catch (...) {
                failure = std::current_exception();
                limits_.stop(StopReason::interrupted);
            }
            lock.lock();
            if (failure) failure_ = failure;
            for (Window& result : results) add(std::move(result));
            gaps_.erase(gaps_.find(gap));
            limits_.reserve_for_pieces(pieces_);
            limits_.set_progress(closed_width_ / width_, gaps_.empty() ? 0 : *gaps_.rbegin());
            changed_.notify_all();
        }
    }

    std::vector<Window> finish() {
        const std::scoped_lock lock(mutex_);
        if (failure_) std::rethrow_exception(failure_);
        std::ranges::move(open_, std::back_inserter(closed_));
        std::ranges::sort(closed_, {}, &Window::from);
        return std::move(closed_);
    }

private:
    static bool less_urgent(const Window& a, const Window& b) {
        return std::pair(a.gap(), b.from()) < std::pair(b.gap(), a.from());
    }

    [[nodiscard]] bool is_needed(const Window& window) const {
        return focus_.needs == nullptr || focus_.needs(window);
    }

    void close(Window window) {
        closed_width_ += window.to() - window.from();
        closed_.push_back(std::move(window));
    }

    std::optional<Window> take(std::unique_lock<std::mutex>& lock) {
        while (true) {
            // With nothing open, any gaps left belong to windows that other threads hold.
            changed_.wait(lock, [&] { return !open_.empty() || gaps_.empty(); });
            if (open_.empty() || limits_.stopped()) return std::nullopt;
            std::ranges::pop_heap(open_, less_urgent);
            Window window = std::move(open_.back());
            open_.pop_back();
            if (!focus_.serial || is_needed(window)) {
                pieces_ -= window.upper().pieces().size();
                return window;
            }
            gaps_.erase(gaps_.find(window.gap()));
            close(std::move(window));
        }
    }

    std::vector<Window> step(Window window, Refiner& refiner) {
        std::vector<double> cuts;
        if (!limits_.poll()) cuts = refiner.refine(window, goal_);
        ++window.steps;
        window.settle();
        std::vector<Window> results;
        double from = window.from();
        if (window.gap() > goal_ && !limits_.stopped()) {
            for (const double cut : cuts) {
                if (cut <= from || cut >= window.to()) continue;
                results.push_back(window.part(from, cut));
                from = cut;
            }
        }
        if (results.empty()) {
            results.push_back(std::move(window));
            return results;
        }
        results.push_back(window.part(from, window.to()));
        for (Window& part : results) {
            if (!part.proved()) part.memo = window.memo;
        }
        return results;
    }

    double width_;
    double goal_;
    const Focus& focus_;
    Limits& limits_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::vector<Window> open_;
    std::vector<Window> closed_;
    std::multiset<double> gaps_;
    std::exception_ptr failure_;
    double closed_width_ = 0;
    std::size_t pieces_ = 0;
};

void run_on_threads(int count, const std::function<void()>& work) {
#ifdef __SANITIZE_THREAD__
    // The sanitizer cannot see how the packaged oneTBB hands tasks over, and would report each one.
    std::vector<std::jthread> threads;
    for (int k = 0; k < count; ++k) threads.emplace_back(work);
#else
    tbb::task_arena(count).execute([&] { tbb::parallel_for(0, count, [&](int) { work(); }); });
#endif
}

}  // namespace

std::vector<Window> refine_windows(std::vector<Window> windows, const MakeRefiner& make_refiner,
                                   double goal, const Focus& focus, unsigned threads,
                                   Limits& limits) {
    Board board(windows.back().to() - windows.front().from(), goal, focus, limits);
    for (Window& window : windows) board.add(std::move(window));
    const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
    const auto workers = static_cast<int>(threads == 0 ? cores : std::min(threads, cores));
    if (focus.serial || workers == 1) {
        board.work(make_refiner);
    } else {
        run_on_threads(workers, [&] { board.work(make_refiner); });
    }
    return board.finish();
}

}  // namespace ingot
