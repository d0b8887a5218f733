#pragma once

#include <utility>

#include "shop/shop.hpp"

namespace ingot::shop {

/// Each task's share of its limit during annealing, of which one may be changed on trial.
class RunningShares {
public:
    RunningShares(const Shop& shop, std::vector<double> shares)
        : shop_(shop), shares_(std::move(shares)) {
        for (Index j = 0; j < shop.size(); ++j) resource_ += shares_[j] * shop.tasks[j].limit;
    }

    /// These two include the change on trial.
    [[nodiscard]] const std::vector<double>& all() const { return shares_; }
    [[nodiscard]] double resource() const {
        return resource_ + (shares_[task_] - old_share_) * shop_.tasks[task_].limit;
    }

    /// Moves a task to the other end of its range, until `settle`.
    void flip(Index task) {
        task_ = task;
        old_share_ = std::exchange(shares_[task], shares_[task] > 0.5 ? 0 : 1);
    }

    void settle(bool keep) {
        if (keep) {
            resource_ = resource();
            old_share_ = shares_[task_];
        } else {
            shares_[task_] = old_share_;
        }
    }

private:
    const Shop& shop_;
    std::vector<double> shares_;
    double resource_ = 0;
    Index task_ = 0;
    double old_share_ = shares_[0];
};

}  // namespace ingot::shop
