#include "methods/plant/rest_bound.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace ingot::shop::plant {
namespace {

/// For each set of kinds and each kind before them, the least sum of changeovers that gets to all.
/// `is_used` says which kinds a chain of changeovers may pass through.
std::vector<double> tours_of(std::span<const double> changeovers,
                             const std::vector<bool>& is_used) {
    const auto kinds = static_cast<Kind>(is_used.size());
    const std::size_t rows = kinds + std::size_t{1};
    std::vector<double> tours(rows << kinds);
    if (changeovers.empty()) return tours;
    std::vector<double> chains(changeovers.begin(), changeovers.end());
    for (Kind via = 0; via < kinds; ++via) {
        if (is_used[via]) shorten_through(via, chains, kinds);
    }
    for (unsigned set = 1; set < 1U << kinds; ++set) {
        for (std::size_t from = 0; from < rows; ++from) {
            double least = HUGE_VAL;
            for (unsigned rest = set; rest != 0; rest &= rest - 1) {
                const int next = std::countr_zero(rest);
                least = std::min(
                    least, chains[from * kinds + next] + tours[(set ^ 1U << next) * rows + next]);
            }
            tours[set * rows + from] = least;
        }
    }
    return tours;
}

}  // namespace

RestBound::RestBound(std::span<const ShopTask> tasks, const Changeovers::Table& table, Kind kinds)
    : tasks_(tasks), kinds_(kinds), entries_(kinds, HUGE_VAL), dues_{HUGE_VAL} {
    std::vector<bool> is_used(kinds);
    for (const ShopTask& task : tasks) {
        is_used[task.kind] = true;
        if (task.weight > 0) dues_.push_back(task.due);
    }
    std::ranges::sort(dues_);
    dues_.erase(std::ranges::unique(dues_).begin(), dues_.end());
    resources_ = tours_of(table.resources(), is_used);
    times_ = tours_of(table.times(), is_used);
    for (Kind from = 0; from < kinds; ++from) {
        for (Kind to = 0; to < kinds && is_used[from]; ++to) {
            if (to != from) entries_[to] = std::min(entries_[to], table.time(from, to));
        }
    }
}

void RestBound::find_ends(Kind last) {
    // A kind's shortest tasks share its changeover evenly, for as long as that lowers their mean.
    ends_.clear();
    groups_.assign(kinds_, {});
    for (const Index j : due_) {
        const ShopTask& task = tasks_[j];
        auto& [time, count] = groups_[task.kind];
        if (count == 0 && task.kind != last) time = entries_[task.kind];
        if (count == 0 || task.timing.shortest() * count < time) {
            time += task.timing.shortest();
            ++count;
        } else {
            ends_.push_back(task.timing.shortest());
        }
    }
    for (const auto& [time, count] : groups_) {
        if (count > 0)
            ends_.insert(std::ranges::lower_bound(ends_, time / count), count, time / count);
    }
    std::partial_sum(ends_.begin(), ends_.end(), ends_.begin());
}

std::size_t RestBound::prepare(std::span<const Index> left, Kind last, double latest) {
    lateness_.clear();
    std::size_t work = 0;
    for (std::size_t k = 0; k + 1 < dues_.size(); ++k) {
        const Range between{dues_[k], dues_[k + 1]};
        due_.clear();
        unsigned kinds = 0;
        double all = 0;
        for (const Index j : left) {
            if (tasks_[j].due > between.low || tasks_[j].weight == 0) continue;
            due_.push_back(j);
            kinds |= 1U << tasks_[j].kind;
            all += tasks_[j].timing.shortest();
        }
        work += left.size();
        all += times_[kinds * (kinds_ + std::size_t{1}) + last];
        if (due_.empty() || latest + all <= between.low) continue;

        find_ends(last);
        ends_.back() = std::max(ends_.back(), all);
        weights_.clear();
        for (const Index j : due_) weights_.push_back(tasks_[j].weight);
        if (!std::ranges::is_sorted(weights_)) std::ranges::sort(weights_);
        for (std::size_t late = 0; late < due_.size(); ++late) {
            const double end = ends_[due_.size() - 1 - late];
            if (latest + end <= between.low) break;
            lateness_.push_back({between, end, weights_[late]});
        }
        work += 3 * due_.size();
    }
    return work;
}

double RestBound::cost(double free) const {
    double cost = 0;
    for (const auto& [between, end, weight] : lateness_)
        cost += weight * (std::clamp(free + end, between.low, between.high) - between.low);
    return cost;
}

}  // namespace ingot::shop::plant
