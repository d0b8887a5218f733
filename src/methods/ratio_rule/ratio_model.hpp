#pragma once

#include <optional>
#include <vector>

#include "methods/ratio_rule/relaxation.hpp"
#include "search/incumbent.hpp"
#include "search/limits.hpp"
#include "search/rules.hpp"

namespace ingot::ratio_rule {

/// The time saved by one unit of resource, on a segment whose total mass has the rise given.
struct Efficiency {
    double constant = 0;
    double per_rise = 0;

    [[nodiscard]] double at(double rise) const { return constant + per_rise * rise; }
};

/// How an instance with narrowed tasks stands to the real one.
struct Confinement {
    /// The resource of the amounts that were cut from the low ends of the ranges.
    Sum spent;
    /// The tasks that are held at their real limit.
    std::vector<Index> full;
    /// If set, only this task may be between its real bounds, and its range starts at this amount.
    std::optional<Index> partial;
    double partial_from = 0;
};

/// A canonical instance as an integral over ratios. Equal tasks that take resource form a kind, and
/// kind k is variable k of `root`. A kind's tasks are compressed first to last.
class RatioModel {
public:
    /// The model is left unfinished, and must not be used, if the limits stop the search.
    RatioModel(const Instance& instance, Rules rules, Limits& limits, Confinement confinement = {});

    /// A job's efficiency as it moves through a segment, where the segment's mass includes the
    /// job's own, or does not.
    [[nodiscard]] Efficiency efficiency(Index kind, bool mass_includes_job) const;

    /// The rise of a segment's total mass, from that of the mass that `root` varies.
    [[nodiscard]] double total_rise(Index segment, double rise) const {
        return root.growth.joined(least_rise[segment], rise);
    }

    /// Whether some optimal plan gives `second` resource only when all of `first` is compressed.
    [[nodiscard]] bool dominates(Index first, Index second) const;

    [[nodiscard]] double jobs() const { return static_cast<double>(compressible); }

    /// A range of resource, in jobs of average size.
    [[nodiscard]] double jobs_across(double from, double to) const {
        return jobs() * (to - from) / instance.total_limit;
    }

    /// Counts that use a budget by compressing every job alike.
    [[nodiscard]] Counts even_counts(double budget) const;

    /// The counts of an incumbent's plan at a budget.
    [[nodiscard]] Counts counts_at(const Incumbent& incumbent, double budget) const;

    /// An incumbent for a corner, with nothing to fill. It shares the set of `similar` if that is
    /// close.
    [[nodiscard]] Incumbent incumbent_for(std::span<const double> corner, double resource,
                                          const Incumbent& similar) const;

    /// The task that is compressed next when `count` of a kind are still uncompressed.
    [[nodiscard]] Index next_task(Index kind, double count) const {
        return first_task[kind] + static_cast<Index>(root.variables[kind].range - count);
    }

    const Instance& instance;
    Rules rules;
    Confinement confinement;
    Relaxation root;
    std::vector<Index> first_task;
    /// The distinct ratios, falling to 0. Segment s lies between edges s and s + 1.
    std::vector<double> edges;
    /// The rise of each segment's mass when every job is compressed.
    std::vector<double> least_rise;
    double first_time = 0;
    double largest_limit = 0;
    std::size_t compressible = 0;

private:
    void find_kinds();
    void integrate(Limits& limits);
    [[nodiscard]] double mass_of(const Task& task) const;

    std::vector<Index> kind_of_;
    /// F'(0) and F''(0).
    double first_slope_ = 1;
    double first_curvature_ = 1;
};

}  // namespace ingot::ratio_rule
