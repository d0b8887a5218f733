#include "methods/sequencing/suffix_search.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

#include "methods/sequencing/price_sweep.hpp"

namespace ingot::sequencing {
namespace {

constexpr std::uint64_t work_between_polls = 50'000;

// A pass never keeps more candidates than this for one position, which bounds its memory and the
// time between two polls.
constexpr std::size_t most_candidates = 6'000'000;

bool has(std::uint64_t set, Index task) { return (set >> task & 1) != 0; }

}  // namespace

SuffixSearch::SuffixSearch(const Instance& whole, const Confined& part, Limits& limits, Rules rules)
    : whole_(whole),
      instance_(part.instance),
      given_(part.given),
      limits_(limits),
      rules_(rules),
      slowest_(identity_order(whole.size())),
      fastest_(slowest_) {
    std::ranges::sort(slowest_, std::greater{}, [&](Index j) {
        return ratio(instance_.tasks[j].base, instance_.tasks[j].rate);
    });
    std::ranges::sort(fastest_, {}, [&](Index j) {
        return ratio(instance_.tasks[j].least, instance_.tasks[j].rate);
    });
}

PassResult SuffixSearch::run(const Pass& pass, std::span<const RestBound> bounds, Window& window) {
    bounds_ = bounds;
    from_ = std::min(window.from(), whole_.total_limit) - tol::window_margin * window.to();
    to_ = window.to() * (1 + tol::window_margin);
    thresholds_.clear();
    for (const RestBound& bound : bounds) {
        // What a plan that is in the window, below the threshold and below the envelope can cost.
        const double change = bound.price() - pass.price;
        const double level =
            pass.threshold + std::max(change * window.from(), change * window.to());
        const double highest = window.upper().peak(bound.price()) * (1 + pass.error);
        const double rounding = bound.error() + tol::sum_error * std::abs(change) * window.to();
        thresholds_.push_back(std::min(level, highest) + rounding);
    }
    work_ = next_poll_ = 0;
    work_limit_ = pass.work_limit;
    current_ = {{{.points = 1}}, {{given_, 0}}};
    links_.assign(instance_.size(), {});

    for (std::size_t placed = 1; placed <= instance_.size(); ++placed) {
        if (!expand()) return {false, std::max(work_, work_limit_)};
        std::ranges::sort(candidates_, [](const Candidate& a, const Candidate& b) {
            return a.placed != b.placed ? a.placed < b.placed : a.value < b.value;
        });
        next_.labels.clear();
        next_.points.clear();
        for (auto first = candidates_.begin(); first != candidates_.end();) {
            const auto last = std::find_if(first, candidates_.end(), [&](const Candidate& each) {
                return each.placed != first->placed;
            });
            admit(placed, {first, last});
            first = last;
            if (!may_continue(next_.points.size() * sizeof(Point) * 2)) return {false, work_};
        }
        std::swap(current_, next_);
    }
    assert(std::ranges::all_of(current_.labels, [&](const Label& label) {
        return std::popcount(label.placed) == static_cast<int>(instance_.size());
    }));
    offer_orders(window);
    return {true, work_};
}

bool SuffixSearch::may_continue(std::size_t growing_bytes) {
    if (work_ < next_poll_) return true;
    next_poll_ = work_ + work_between_polls;
    return work_ <= work_limit_ && !limits_.poll() && limits_.has_room_for(growing_bytes);
}

void SuffixSearch::sum_rest(Set placed, bool with_times) {
    rest_.tasks.clear();
    rest_.limit = rest_.earliest = rest_.latest = 0;
    for (Index j = 0; j < instance_.size(); ++j) {
        if (has(placed, j)) continue;
        rest_.limit += instance_.tasks[j].limit;
        rest_.tasks.push_back(j);
    }
    if (!with_times) return;
    // The ratio rule gives the least makespan, and its reverse the greatest.
    for (Index k = 0; k < instance_.size(); ++k) {
        const Task& fast = instance_.tasks[fastest_[k]];
        const Task& slow = instance_.tasks[slowest_[k]];
        if (!has(placed, fastest_[k])) rest_.earliest += fast.least + fast.rate * rest_.earliest;
        if (!has(placed, slowest_[k])) rest_.latest += slow.base + slow.rate * rest_.latest;
    }
}

double SuffixSearch::charged(std::span<const double> charges) const {
    double sum = 0;
    for (const Index j : rest_.tasks) sum += charges[j];
    return sum;
}

double SuffixSearch::least_rest(const RestBound& bound, double penalty) const {
    const RestBound::Reading reading = bound.at(penalty);
    return reading.value + charged(reading.charges);
}

/// Lists the ways to fill the next position that the bounds allow.
bool SuffixSearch::expand() {
    candidates_.clear();
    std::vector<double> cheapest(bounds_.size());
    std::vector<std::span<const double>> charges(bounds_.size());
    for (std::uint32_t parent = 0; parent < current_.labels.size(); ++parent) {
        const Label& label = current_.labels[parent];
        if (parent == 0 || label.placed != current_.labels[parent - 1].placed) {
            sum_rest(label.placed, false);
        }
        for (std::size_t k = 0; k < bounds_.size(); ++k) {
            const Point point = cheapest_vertex(current_.curve(label), bounds_[k].price());
            charges[k] = bounds_[k].at(label.penalty).charges;
            cheapest[k] = point.time + bounds_[k].price() * point.resource + charged(charges[k]);
        }
        for (const Index j : rest_.tasks) {
            const Task& task = instance_.tasks[j];
            const bool twin_waits =
                j > 0 && !has(label.placed, j - 1) && are_twins(instance_, j, j - 1);
            if (twin_waits && rules_.fire(Rule::symmetry)) continue;
            const double own = label.penalty + instance_.surplus(j);
            const double penalty = 1 + (1 + task.rate) * own;
            double value = 0;
            bool hopeless = false;
            for (std::size_t k = 0; k < bounds_.size() && !hopeless; ++k, work_ += 2) {
                const RestBound& bound = bounds_[k];
                const double least = cheapest[k] + priced_cost(task, own, bound.price()) -
                                     charges[k][j] + bound.at(penalty).value;
                if (k == 0) value = least;
                hopeless = least >= thresholds_[k] && rules_.fire(Rule::suffix_bound);
            }
            if (!hopeless) candidates_.push_back({label.placed | Set{1} << j, value, {parent, j}});
        }
        if (candidates_.size() > most_candidates) return false;
        if (!may_continue(candidates_.size() * sizeof(Candidate) * 2)) return false;
    }
    return true;
}

/// Makes the labels of one set, most promising first, and lets them cut one another.
void SuffixSearch::admit(std::size_t placed, std::span<const Candidate> group) {
    sum_rest(group.front().placed, true);
    work_ += instance_.size() / 2;
    auto& labels = next_.labels;
    auto& links = links_[placed - 1];
    const std::size_t first = labels.size();
    for (const Candidate& candidate : group) {
        Label label;
        work_ += 20;
        if (!build(candidate, label)) continue;
        for (std::size_t k = first; k < labels.size() && !live_.empty(); ++k) {
            cut_by(live_, label, labels[k]);
        }
        if (live_.empty()) continue;
        label.first_point = static_cast<std::uint32_t>(next_.points.size());
        label.points = static_cast<std::uint32_t>(live_.size());
        next_.points.insert(next_.points.end(), live_.begin(), live_.end());

        std::size_t kept = first;
        for (std::size_t k = first; k < labels.size(); ++k) {
            CostCurve curve = next_.curve(labels[k]);
            if (!cut_by(curve, labels[k], label)) continue;
            labels[kept] = labels[k];
            labels[kept].first_point =
                static_cast<std::uint32_t>(curve.data() - next_.points.data());
            labels[kept].points = static_cast<std::uint32_t>(curve.size());
            links[kept++] = links[k];
        }
        labels.resize(kept);
        links.resize(kept);
        labels.push_back(label);
        links.push_back(candidate.link);
    }
}

/// Leaves the candidate's curve in live_. False if the window and the bounds leave nothing of it.
bool SuffixSearch::build(const Candidate& candidate, Label& label) {
    const Label& parent = current_.labels[candidate.link.parent];
    const Task& task = instance_.tasks[candidate.link.task];
    const double own = parent.penalty + instance_.surplus(candidate.link.task);
    label = {candidate.placed, 1 + (1 + task.rate) * own, rest_.earliest, rest_.latest};
    add_job(current_.curve(parent), task.base * own, task.least * own, task.gain * own, task.limit,
            curve_);
    live_ = curve_;
    const double from = from_ - rest_.limit;
    const bool outside = live_.front().resource < from || live_.back().resource > to_;
    if (outside && rules_.fire(Rule::suffix_window)) live_ = keep_between(live_, from, to_);
    for (std::size_t k = 0; k < bounds_.size() && !live_.empty(); ++k) {
        const double level = thresholds_[k] - least_rest(bounds_[k], label.penalty);
        const auto reaches = [&](Point end) {
            return end.time + bounds_[k].price() * end.resource >= level;
        };
        // The curve is convex, so it is highest at an end.
        if ((reaches(live_.front()) || reaches(live_.back())) && rules_.fire(Rule::suffix_bound)) {
            live_ = keep_below(live_, bounds_[k].price(), level);
        }
    }
    if (live_.empty()) return false;
    assert(std::ranges::is_sorted(live_, {}, &Point::resource));
    narrow_end_time(label);
    return true;
}

/// The price of the unplaced jobs' plan is a line in the penalty, whose slope is their end time.
/// The line is above the table everywhere, and below the threshold at the label's penalty.
void SuffixSearch::narrow_end_time(Label& label) const {
    double earliest = label.earliest;
    double latest = label.latest;
    const RestBound& bound = bounds_.front();
    const Point point = cheapest_vertex(live_, bound.price());
    const double most = thresholds_.front() - point.time - bound.price() * point.resource;
    for (const double factor : {0.5, 0.85, 1.15, 2.0}) {
        const double other = std::max(1.0, factor * label.penalty);
        const double step = other - label.penalty;
        if (std::abs(step) < tol::least_penalty_step * label.penalty) continue;
        const double rise = least_rest(bound, other) - most;
        if (step > 0 && rise > earliest * step) earliest = rise / step;
        if (step < 0 && rise > latest * step) latest = rise / step;
    }
    const bool narrower = earliest > label.earliest || latest < label.latest;
    if (narrower && rules_.fire(Rule::start_range)) {
        label.earliest = earliest;
        label.latest = latest;
    }
}

/// Returns whether anything of the curve is left.
bool SuffixSearch::cut_by(CostCurve& curve, const Label& label, const Label& rival) {
    work_ += 3;
    const double extra = rival.penalty - label.penalty;
    const double handicap = extra * (extra > 0 ? label.latest : label.earliest) -
                            tol::same_cost * (curve.back().time + label.penalty * label.earliest);
    const auto [from, to] = unbeaten_range(curve, next_.curve(rival), handicap);
    const bool beaten = from > curve.front().resource || to < curve.back().resource;
    if (beaten && rules_.fire(Rule::suffix_dominance)) curve = keep_between(curve, from, to);
    return !curve.empty();
}

void SuffixSearch::offer_orders(Window& window) {
    Order order;
    for (std::uint32_t last = 0; last < current_.labels.size(); ++last) {
        order.clear();
        std::uint32_t label = last;
        for (auto layer = links_.rbegin(); layer != links_.rend(); ++layer) {
            order.push_back((*layer)[label].task);
            label = (*layer)[label].parent;
        }
        offer_order(whole_, order, window);
    }
}

}  // namespace ingot::sequencing
