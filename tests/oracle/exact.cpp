#include "oracle/exact.hpp"

#include <cmath>
#include <cstddef>
#include <utility>

#include "oracle/rational.hpp"

namespace ingot::oracle {
namespace {

using Order = std::vector<std::size_t>;

/// A job with time counted from the start, and resource counted in cost above its minimum.
template <class Number>
struct Task {
    Number duration, growth, gain, room, weight;

    bool operator==(const Task&) const = default;
};

/// A piece runs up to the next one. The last is flat and has no end.
template <class Number>
struct Piece {
    Number from, time, descent;
};

template <class Number>
using Pieces = std::vector<Piece<Number>>;

Rational duration_of(const Job& job, const Rational& start, double resource) {
    const Rational duration = Rational(job.base_time) + Rational(job.deterioration) * start -
                              Rational(job.compression) * Rational(resource);
    return duration > 0 ? duration : Rational(0);
}

Rational weight_in(const Problem& problem, const Job& job) {
    return problem.criterion == Criterion::weighted_completion ? job.weight : 1;
}

Task<Rational> task_of(const Problem& problem, const Job& job) {
    Task<Rational> task;
    task.weight = weight_in(problem, job);
    task.duration = duration_of(job, problem.start_time, job.min_resource);
    task.growth = Rational(job.deterioration) + 1;
    task.gain = Rational(job.compression) / Rational(job.unit_cost);
    task.room = (Rational(job.max_resource) - Rational(job.min_resource)) * Rational(job.unit_cost);
    if (task.gain * task.room > task.duration) task.room = task.duration / task.gain;
    return task;
}

/// Time is linear in each job's resource, so an order's front buys the largest savings first.
template <class Number>
Pieces<Number> front_of(const std::vector<Task<Number>>& tasks, const Order& order, bool sum_ends) {
    std::vector<std::pair<Number, std::size_t>> savings;
    Number time = 0;
    Number weight = sum_ends ? 0 : 1;
    for (auto job = order.rbegin(); job != order.rend(); ++job) {
        const Task<Number>& task = tasks[*job];
        if (sum_ends) weight += task.weight;
        time += weight * task.duration;
        if (weight > 0 && task.gain > 0 && task.room > 0)
            savings.emplace_back(weight * task.gain, *job);
        weight *= task.growth;
    }
    std::sort(savings.rbegin(), savings.rend());

    Pieces<Number> pieces;
    pieces.reserve(savings.size() + 1);
    Number from = 0;
    for (const auto& [descent, job] : savings) {
        if (pieces.empty() || pieces.back().descent != descent) {
            pieces.push_back({from, time, descent});
        }
        from += tasks[job].room;
        time -= descent * tasks[job].room;
    }
    pieces.push_back({from, time, 0});
    return pieces;
}

template <class Number>
Number height(const Piece<Number>& piece, const Number& budget) {
    return piece.time - piece.descent * (budget - piece.from);
}

Pieces<Rational> lower_envelope(const Pieces<Rational>& first, const Pieces<Rational>& second) {
    Pieces<Rational> lowest;
    const auto follow = [&](const Piece<Rational>& piece, const Rational& from) {
        if (!lowest.empty() && lowest.back().descent == piece.descent) return;
        lowest.push_back({from, height(piece, from), piece.descent});
    };
    auto a = first.begin();
    auto b = second.begin();
    for (Rational from = 0;;) {
        const bool a_ends = a + 1 != first.end();
        const bool b_ends = b + 1 != second.end();
        const Rational lead = height(*b, from) - height(*a, from);
        const bool a_is_low = lead > 0 || (lead == 0 && a->descent >= b->descent);
        const Piece<Rational>& low = a_is_low ? *a : *b;
        const Piece<Rational>& high = a_is_low ? *b : *a;
        follow(low, from);
        if (!a_ends && !b_ends) return lowest;

        const Rational& to = !b_ends || (a_ends && a[1].from < b[1].from) ? a[1].from : b[1].from;
        if (high.descent > low.descent) {
            const Rational crossing = from + lead / (b->descent - a->descent);
            if (crossing < to) follow(high, crossing);
        }
        from = to;
        if (a_ends && a[1].from == from) ++a;
        if (b_ends && b[1].from == from) ++b;
    }
}

Real height(const Pieces<Real>& pieces, Real budget) {
    return height(*(std::ranges::upper_bound(pieces, budget, {}, &Piece<Real>::from) - 1), budget);
}

/// Spares the rationals an order that loses everywhere. Its front is convex and positive, so
/// rounding on either axis moves it by a few 1e-19 of its first time, far less than the margin.
bool loses_clearly(const Pieces<Real>& order, const Pieces<Real>& best) {
    const Real margin = 1e-15L * order.front().time;
    const auto loses_at = [&](const Piece<Real>& piece) {
        return height(order, piece.from) > height(best, piece.from) + margin;
    };
    return std::ranges::all_of(best, loses_at) && std::ranges::all_of(order, loses_at);
}

Pieces<Rational> front_of_all_orders(const std::vector<Task<Rational>>& tasks, bool sum_ends) {
    std::vector<Task<Real>> rough_tasks;
    Order order;
    for (const Task<Rational>& task : tasks) {
        rough_tasks.push_back({rounded(task.duration), rounded(task.growth), rounded(task.gain),
                               rounded(task.room), rounded(task.weight)});
        // Equal jobs share an index, so that swapping them makes no new permutation.
        order.push_back(static_cast<std::size_t>(std::ranges::find(tasks, task) - tasks.begin()));
    }
    std::ranges::sort(order);

    struct Candidate {
        Real promise;
        Order order;
        Pieces<Real> rough;
    };
    std::vector<Candidate> candidates;
    do {
        Pieces<Real> rough = front_of(rough_tasks, order, sum_ends);
        const Real promise = height(rough, rough.back().from / 2);
        candidates.push_back({promise, order, std::move(rough)});
    } while (std::ranges::next_permutation(order).found);
    std::ranges::sort(candidates, {}, &Candidate::promise);

    Pieces<Rational> best;
    Pieces<Real> rough_best;
    for (const Candidate& candidate : candidates) {
        if (!best.empty() && loses_clearly(candidate.rough, rough_best)) continue;
        const Pieces<Rational> exact = front_of(tasks, candidate.order, sum_ends);
        best = best.empty() ? exact : lower_envelope(best, exact);
        rough_best.clear();
        for (const auto& [from, time, descent] : best) {
            rough_best.push_back({rounded(from), rounded(time), rounded(descent)});
        }
    }
    return best;
}

}  // namespace

Curve exact_front(const Problem& problem) {
    const bool sum_ends = problem.criterion != Criterion::makespan;
    std::vector<Task<Rational>> tasks;
    Order given;
    Rational least = 0;
    Rational weights = 0;
    for (const Job& job : problem.jobs) {
        given.push_back(tasks.size());
        tasks.push_back(task_of(problem, job));
        weights += tasks.back().weight;
        least += Rational(job.unit_cost) * Rational(job.min_resource);
    }
    const Rational idle = Rational(problem.start_time) * (sum_ends ? weights : Rational(1));
    const Pieces<Rational> pieces = problem.keep_order ? front_of(tasks, given, sum_ends)
                                                       : front_of_all_orders(tasks, sum_ends);
    Curve curve;
    for (const Piece<Rational>& piece : pieces) {
        curve.push_back({rounded(least + piece.from), rounded(idle + piece.time)});
    }
    return curve;
}

Run exact_run(const Problem& problem, const Plan& plan) {
    Run run;
    Rational clock = problem.start_time;
    Rational sum_of_ends = 0;
    Rational resource = 0;
    for (const PlannedJob& planned : plan.jobs) {
        const Job& job = problem.jobs.at(planned.index);
        clock += duration_of(job, problem.start_time, planned.resource) +
                 Rational(job.deterioration) * (clock - Rational(problem.start_time));
        sum_of_ends += weight_in(problem, job) * clock;
        resource += Rational(job.unit_cost) * Rational(planned.resource);
        run.ends.push_back(rounded(clock));
    }
    run.resource = rounded(resource);
    run.time = rounded(problem.criterion == Criterion::makespan ? clock : sum_of_ends);
    return run;
}

}  // namespace ingot::oracle
