#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <limits>
#include <mutex>

#include "ingot/options.hpp"
#include "ingot/proof.hpp"

namespace ingot {

/// Decides when one search must stop, and reports its progress. Shared by its threads.
class Limits {
public:
    /// Throws InputError for options that are not valid.
    explicit Limits(const Options& options);

    /// True once the search must stop. Cheap enough to call every few microseconds.
    bool poll();

    /// Whether `bytes` more can be allocated. If not, the search stops.
    bool has_room_for(std::size_t bytes);

    /// Keep part of the memory limit free for building and writing an answer of this size.
    void reserve_for_jobs(std::size_t jobs) { jobs_ = jobs; }
    void reserve_for_pieces(std::size_t pieces) { pieces_ = pieces; }
    /// For a shop's front, which lists all jobs again wherever it changes to another order.
    void reserve_for_orders(std::size_t orders) { orders_ = orders; }

    /// The first reason given is kept.
    void stop(StopReason reason);

    [[nodiscard]] bool stopped() const { return reason_ != StopReason::finished || cancelled_; }
    [[nodiscard]] StopReason reason() const { return reason_; }

    /// While this is set, running steps stop as they do at a limit, but the search may go on later.
    void set_cancelled(bool cancelled) { cancelled_ = cancelled; }

    /// A search that runs in rounds counts its work, in units of a first step. Unlike a time limit,
    /// a limit on that ends it at the same point on every computer.
    [[nodiscard]] double work() const { return work_; }
    void allow_more_work(double work) { most_work_ = work_ + work; }
    /// False, and nothing is counted, if the work would pass the limit.
    bool take_work(double work) {
        if (work_ + work > most_work_) return false;
        work_ += work;
        return true;
    }

    /// Says in a proof, whose gap has been measured, why the search ended and within which limits.
    void explain_stop(Proof& proof) const;

    void set_progress(double share_proved, double gap);

private:
    const Options& options_;
    std::chrono::steady_clock::time_point started_;
    std::size_t memory_limit_;
    std::atomic<StopReason> reason_ = StopReason::finished;
    std::atomic<bool> cancelled_ = false;
    std::size_t jobs_ = 0;
    std::atomic<std::size_t> pieces_ = 0;
    std::atomic<std::size_t> orders_ = 0;
    std::atomic<double> next_check_ = 0;
    std::atomic<double> share_proved_ = 0;
    std::atomic<double> gap_ = 1;
    double work_ = 0;
    double most_work_ = std::numeric_limits<double>::infinity();
    std::mutex checking_;
    double next_report_ = 0;
};

}  // namespace ingot
