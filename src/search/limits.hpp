#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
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

    [[nodiscard]] bool stopped() const { return reason_ != StopReason::finished; }
    [[nodiscard]] StopReason reason() const { return reason_; }

    void set_progress(double share_proved, double gap);

private:
    const Options& options_;
    std::chrono::steady_clock::time_point started_;
    std::size_t memory_limit_;
    std::atomic<StopReason> reason_ = StopReason::finished;
    std::size_t jobs_ = 0;
    std::atomic<std::size_t> pieces_ = 0;
    std::atomic<std::size_t> orders_ = 0;
    std::atomic<double> next_check_ = 0;
    std::atomic<double> share_proved_ = 0;
    std::atomic<double> gap_ = 1;
    std::mutex checking_;
    double next_report_ = 0;
};

}  // namespace ingot
