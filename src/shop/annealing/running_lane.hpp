#pragma once

#include <optional>

#include "shop/shop.hpp"

namespace ingot::shop {

/// Some tasks in place of `count` others, from position `first` on.
struct Splice {
    Index first = 0;
    Index count = 0;
    Order tasks;
};

/// One machine's tasks as they run, for annealing. Its **time** is the sum of their costs if the
/// shop has weights, and otherwise the last end. Most splices can be judged from the tasks that
/// they touch, and none needs more than those whose ends it moves.
class RunningLane {
public:
    /// A splice that has been run up to the position `next` of the lane as it is.
    struct Trial {
        Index next = 0;
        double clock = 0;
        Kind kind = 0;
        double more_cost = 0;
        /// A linear estimate of how much the splice adds to the time.
        double estimate = 0;
    };

    /// `shares` are by task, and must outlive it. They may change for the tasks of a splice.
    RunningLane(const Shop& shop, std::span<const double> shares, Lane lane);

    [[nodiscard]] Index size() const { return static_cast<Index>(tasks_.size()); }
    [[nodiscard]] const Order& tasks() const { return tasks_; }
    [[nodiscard]] double end_before(Index position) const {
        return position > 0 ? runs_[position - 1].end : shop_->machines[machine_].free_from;
    }
    [[nodiscard]] double end() const { return end_before(size()); }
    [[nodiscard]] double time() const { return shop_->has_weights ? cost_ : end(); }
    /// The number of tasks that end before a time.
    [[nodiscard]] Index ended_by(double time) const;

    /// For assertions: whether the ends and costs that it has kept are those of a fresh run.
    [[nodiscard]] bool is_up_to_date() const;

    // Each of these adds to `steps` the number of tasks that it runs.

    /// Runs the new tasks and one more. Empty if some task would be late.
    std::optional<Trial> try_out(const Splice& splice, std::size_t& steps) const;
    /// What the splice really adds to the time. Infinite if some task would be late.
    double finish(Trial trial, std::size_t& steps) const;
    void apply(const Splice& splice, std::size_t& steps);

private:
    struct Run {
        double end = 0;
        double cost = 0;
        /// What each unit of delay to this end adds to the time through the later tasks; and the
        /// latest end with which those keep their deadlines.
        double penalty = 0;
        double latest = 0;
    };

    [[nodiscard]] Kind kind_before(Index position) const {
        return position > 0 ? shop_->tasks[tasks_[position - 1]].kind
                            : shop_->machines[machine_].last_kind;
    }
    /// False if the task is late.
    bool run(Index task, Trial& trial) const;
    /// The penalty and the latest end of the position before this one.
    [[nodiscard]] std::pair<double, double> looking_back(Index position) const;

    const Shop* shop_;
    std::span<const double> shares_;
    Index machine_;
    Order tasks_;
    std::vector<Run> runs_;
    double cost_ = 0;
};

}  // namespace ingot::shop
