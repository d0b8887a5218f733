#include "mip/starts.hpp"

#include <algorithm>

#include "mip/job_terms.hpp"
#include "model/instance.hpp"

namespace ingot::mip {
namespace {

/// A job that takes base + rate * start.
struct Linear {
    double base = 0;
    double rate = 0;
};

/// The earliest (or latest) that such jobs can end, from time 0. The ratio rule gives the best
/// order of any set, and its reverse the worst, so one pass finds each.
class ExtremeEnds {
public:
    ExtremeEnds(std::vector<Linear> jobs, bool latest)
        : jobs_(std::move(jobs)), latest_(latest), order_(identity_order(jobs_.size())) {
        std::ranges::sort(order_, {}, [&](Index j) {
            return (latest ? -1 : 1) * ratio(jobs_[j].base, jobs_[j].rate);
        });
    }

    /// For each k from 0, the end of any k jobs other than `job`.
    [[nodiscard]] std::vector<double> without(std::size_t job) const {
        std::vector<double> ends{0};
        for (const Index j : order_) {
            if (j == job) continue;
            const auto after = [&](double start) {
                return std::isinf(start) ? start : start + jobs_[j].base + jobs_[j].rate * start;
            };
            ends.push_back(after(ends.back()));
            for (std::size_t k = ends.size() - 2; k > 0; --k) {
                ends[k] = latest_ ? std::max(ends[k], after(ends[k - 1]))
                                  : std::min(ends[k], after(ends[k - 1]));
            }
        }
        return ends;
    }

private:
    std::vector<Linear> jobs_;
    bool latest_;
    Order order_;
};

/// A job with its least resource and with its most, and the changeovers that can come before it.
struct Extremes {
    shop::Timing slow;
    shop::Timing fast;
    double deadline = HUGE_VAL;
    double first_changeover = 0;
    Range changeover;

    /// Its start in a position, from the end of the one before.
    [[nodiscard]] Range start_after(std::size_t position, Range end) const {
        if (position == 0) {
            const double start = std::max(slow.release(), first_changeover);
            return {start, start};
        }
        const double last_start = std::isinf(deadline) ? deadline : fast.start_for(deadline);
        const double late =
            std::max(slow.release(), std::min(end.high + changeover.high, last_start));
        return {std::clamp(end.low + changeover.low, slow.release(), late), late};
    }
};

std::vector<Extremes> extremes_of(const Problem& problem) {
    const Changeovers table(problem);
    std::vector<Extremes> all;
    for (std::size_t j = 0; j < problem.jobs.size(); ++j) {
        const Job& job = problem.jobs[j];
        const auto after = [&](std::size_t i) {
            return table.time(table.kind_of(i), table.kind_of(j));
        };
        const double first = table.time(table.start(), table.kind_of(j));
        const double given = problem.keep_order && j > 0 ? after(j - 1) : first;
        Range changeover{given, given};
        for (std::size_t i = 0; i < problem.jobs.size() && !problem.keep_order; ++i) {
            if (i == j) continue;
            changeover = {std::min(changeover.low, after(i)), std::max(changeover.high, after(i))};
        }
        all.push_back({timing_of(job, problem.start_time, job.min_resource),
                       timing_of(job, problem.start_time, job.max_resource),
                       deadline_of(job, problem.start_time), first, changeover});
    }
    return all;
}

void bound_kept_order(const std::vector<Extremes>& jobs, Starts& starts) {
    Range end{0, 0};
    for (const Extremes& job : jobs) {
        const Range start = job.start_after(starts.of_job.size(), end);
        end = {job.fast.end(start.low),
               std::min(job.slow.end(start.high), std::max(0.0, job.deadline))};
        starts.of_job.push_back({start});
        starts.latest_ends.push_back(end.high);
    }
}

void bound_any_order(const std::vector<Extremes>& jobs, double last_release, std::size_t machines,
                     Starts& starts) {
    // One line below each job's duration with its changeover, and two above it. Those above count
    // from the last release, after which the machine never stands idle.
    std::vector<Linear> below;
    std::vector<Linear> uncapped;
    std::vector<Linear> capped;
    double last_deadline = 0;
    for (const auto& [slow, fast, deadline, first_changeover, changeover] : jobs) {
        below.push_back(
            {changeover.low + fast.shortest(), fast.release() == 0 ? fast.lasting_rate() : 0});
        uncapped.push_back(
            {changeover.high + slow.uncapped_duration(last_release + changeover.high),
             slow.rate()});
        const double longest = std::clamp(deadline - slow.release(), 0.0, slow.longest());
        capped.push_back(std::isinf(longest) ? uncapped.back() : Linear{changeover.high + longest});
        last_deadline = std::max(last_deadline, deadline);
    }
    const ExtremeEnds earliest(std::move(below), false);
    const ExtremeEnds latest_uncapped(std::move(uncapped), true);
    const ExtremeEnds latest_capped(std::move(capped), true);
    const auto latest_without = [&](std::size_t job) {
        std::vector<double> ends = latest_uncapped.without(job);
        const std::vector<double> others = latest_capped.without(job);
        for (std::size_t k = 1; k < ends.size(); ++k) {
            ends[k] = std::min(last_deadline, last_release + std::min(ends[k], others[k]));
        }
        return ends;
    };
    starts.latest_ends = latest_without(jobs.size());
    for (std::size_t j = 0; j < jobs.size(); ++j) {
        const std::vector<double> low = earliest.without(j);
        const std::vector<double> high = latest_without(j);
        std::vector<Range>& ranges = starts.of_job.emplace_back();
        for (std::size_t k = 0; k < jobs.size(); ++k) {
            ranges.push_back(jobs[j].start_after(k, {low[k], high[k]}));
            // Any position may be the first of a machine.
            if (k > 0 && machines > 1)
                ranges.back().low = std::min(ranges.back().high, jobs[j].slow.release());
        }
    }
}

}  // namespace

Starts::Starts(const Problem& problem) {
    const std::vector<Extremes> jobs = extremes_of(problem);
    double last_release = 0;
    for (const Extremes& job : jobs) {
        last_release = std::max(last_release, job.slow.release());
        most_waiting += job.changeover.high;
    }
    most_waiting += last_release;
    if (problem.keep_order) {
        bound_kept_order(jobs, *this);
    } else {
        bound_any_order(jobs, last_release, problem.machines, *this);
    }
}

}  // namespace ingot::mip
