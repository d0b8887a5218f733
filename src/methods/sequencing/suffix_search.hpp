#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "methods/sequencing/confined.hpp"
#include "methods/sequencing/cost_curve.hpp"
#include "methods/sequencing/rest_bound.hpp"
#include "search/rules.hpp"
#include "search/threshold_search.hpp"

namespace ingot::sequencing {

/// The exact search. It builds orders from the back, one position at a time. A label is an order of
/// the last jobs with its whole convex curve of cost against resource, cut down to the resources at
/// which the bound and the other orders of the same jobs leave it a chance.
class SuffixSearch {
public:
    static constexpr std::size_t most_jobs = 64;

    /// Searches the plans of `part`, and merges the whole front that each order has in `whole`.
    SuffixSearch(const Instance& whole, const Confined& part, Limits& limits, Rules rules);

    /// The bounds are those of the part, and the first must be at the pass's price. Others, at
    /// prices around it, keep the search near the window.
    PassResult run(const Pass& pass, std::span<const RestBound> bounds, Window& window);

private:
    using Set = std::uint64_t;

    struct Label {
        Set placed = 0;
        /// The penalty of the next position to be filled.
        double penalty = 1;
        /// The range of the time at which the unplaced jobs end, in any plan that matters.
        double earliest = 0;
        double latest = 0;
        std::uint32_t first_point = 0;
        std::uint32_t points = 0;
    };

    struct Link {
        std::uint32_t parent = 0;
        Index task = 0;
    };

    struct Candidate {
        Set placed = 0;
        double value = 0;
        Link link;
    };

    struct Layer {
        std::vector<Label> labels;
        std::vector<Point> points;

        [[nodiscard]] std::span<Point> curve(const Label& label) {
            return std::span(points).subspan(label.first_point, label.points);
        }
    };

    /// What the unplaced jobs of one set add up to.
    struct Rest {
        std::vector<Index> tasks;
        double limit = 0;
        double earliest = 0;
        double latest = 0;
    };

    [[nodiscard]] double charged(std::span<const double> charges) const;
    [[nodiscard]] double least_rest(const RestBound& bound, double penalty) const;
    bool expand();
    void sum_rest(Set placed, bool with_times);
    void admit(std::size_t placed, std::span<const Candidate> group);
    bool build(const Candidate& candidate, Label& label);
    void narrow_end_time(Label& label) const;
    bool cut_by(std::span<Point>& curve, const Label& label, const Label& rival);
    bool may_continue(std::size_t growing_bytes);
    void offer_orders(Window& window);

    const Instance& whole_;
    const Instance& instance_;
    double given_;
    Limits& limits_;
    Rules rules_;
    /// The tasks by falling base / rate, and by rising least / rate.
    Order slowest_;
    Order fastest_;
    std::span<const RestBound> bounds_;
    std::vector<double> thresholds_;
    double from_ = 0;
    double to_ = 0;
    std::uint64_t work_ = 0;
    std::uint64_t work_limit_ = 0;
    std::uint64_t next_poll_ = 0;
    Layer current_;
    Layer next_;
    std::vector<std::vector<Link>> links_;
    std::vector<Candidate> candidates_;
    std::vector<Link> group_links_;
    Polyline curve_;
    std::span<Point> live_;
    Rest rest_;
};

}  // namespace ingot::sequencing
