#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "model/instance.hpp"

namespace ingot::sequencing {

/// What each job adds to time + price * resource, and the rise in penalty across it, as functions
/// of its position's penalty. There is one array for each term, so that loops are vectorised.
class JobTerms {
public:
    JobTerms(const Instance& instance, double price);

    [[nodiscard]] Index size() const { return static_cast<Index>(base_.size()); }
    [[nodiscard]] double cost(std::size_t job, double penalty) const {
        const double slow = base_[job] * penalty + slow_[job];
        const double fast = least_[job] * penalty + fast_[job];
        return slow < fast ? slow : fast;
    }
    [[nodiscard]] double rise(std::size_t job, double penalty) const {
        return fixed_rise_[job] + rate_[job] * penalty;
    }
    /// No job's rise is higher.
    [[nodiscard]] double highest_rise(double penalty) const {
        return highest_fixed_rise_ + highest_rate_ * penalty;
    }

    /// Lowers each job's entry to its cost plus `slope` times its rise.
    void lower_to_cost(double penalty, double slope, std::span<double> entries) const;

    /// The job whose cost less its multiplier is least for each unit of its rise, and that ratio.
    [[nodiscard]] std::pair<Index, double> cheapest_rise(double penalty,
                                                         std::span<const double> multipliers) const;

private:
    std::vector<double> base_;
    std::vector<double> least_;
    /// The costs at a penalty of 0, with no resource and with all.
    std::vector<double> slow_;
    std::vector<double> fast_;
    std::vector<double> rate_;
    std::vector<double> fixed_rise_;
    double highest_rate_ = 0;
    double highest_fixed_rise_ = 0;
};

}  // namespace ingot::sequencing
