#include "oracle/shop.hpp"

#include <limits>
#include <numeric>
#include <optional>

#include "oracle/rational.hpp"

namespace ingot::oracle {
namespace {

/// One machine's jobs after another's.
struct Order {
    std::vector<std::size_t> jobs;
    /// For each position but the first, whether it begins another machine.
    std::vector<bool> firsts = std::vector<bool>(jobs.size());

    [[nodiscard]] std::size_t size() const { return jobs.size(); }
    [[nodiscard]] std::size_t operator[](std::size_t position) const { return jobs[position]; }
    [[nodiscard]] bool is_first(std::size_t position) const {
        return position == 0 || firsts[position];
    }
    [[nodiscard]] bool is_last(std::size_t position) const {
        return position + 1 == size() || is_first(position + 1);
    }
};

using Row = std::vector<Rational>;

constexpr Real infinity = std::numeric_limits<Real>::infinity();

/// Variables are at least 0, and all of them 0 is a solution with the least time. A row holds its
/// factors and then a constant; for a constraint, that sum is at least 0.
class Program {
public:
    Program(std::vector<Row> constraints, Row time, Row resource)
        : rows_(std::move(constraints)),
          columns_(time.size() - 1),
          names_(columns_ + rows_.size()) {
        std::iota(names_.begin(), names_.end(), 0);
        rows_.push_back(std::move(time));
        rows_.push_back(std::move(resource));
    }

    /// Gives up time for resource at the best rate, pivot by pivot, with Bland's rule for ties.
    Curve front() {
        Curve curve;
        while (true) {
            const Vertex vertex{rounded(resource().back()), rounded(time().back())};
            if (curve.empty() || vertex.resource < curve.back().resource) curve.push_back(vertex);
            const auto column = least(columns_, 0, [&](std::size_t k) -> std::optional<Rational> {
                if (resource()[k] >= 0) return std::nullopt;
                return time()[k] / -resource()[k];
            });
            if (!column) break;
            const auto row =
                least(rows_.size() - 2, columns_, [&](std::size_t i) -> std::optional<Rational> {
                    if (rows_[i][*column] >= 0) return std::nullopt;
                    return rows_[i].back() / -rows_[i][*column];
                });
            pivot(*row, *column);
        }
        std::ranges::reverse(curve);
        return curve;
    }

private:
    [[nodiscard]] const Row& time() const { return rows_[rows_.size() - 2]; }
    [[nodiscard]] const Row& resource() const { return rows_.back(); }

    template <class Ratio>
    [[nodiscard]] std::optional<std::size_t> least(std::size_t count, std::size_t first_name,
                                                   const Ratio& ratio_of) const {
        std::optional<std::size_t> best;
        Rational lowest;
        for (std::size_t k = 0; k < count; ++k) {
            const std::optional<Rational> ratio = ratio_of(k);
            if (ratio &&
                (!best || *ratio < lowest ||
                 (*ratio == lowest && names_[first_name + k] < names_[first_name + *best]))) {
                best = k;
                lowest = *ratio;
            }
        }
        return best;
    }

    void pivot(std::size_t at, std::size_t column) {
        Row& solved = rows_[at];
        const Rational factor = -1 / solved[column];
        solved[column] = -1;
        for (Rational& entry : solved) entry *= factor;
        for (Row& row : rows_) {
            if (&row == &solved || row[column] == 0) continue;
            const Rational weight = row[column];
            row[column] = 0;
            for (std::size_t k = 0; k <= columns_; ++k) {
                if (solved[k] != 0) row[k] += weight * solved[k];
            }
        }
        std::swap(names_[column], names_[columns_ + at]);
    }

    std::vector<Row> rows_;
    std::size_t columns_;
    /// Of the variables of the columns, and then of those of the rows.
    std::vector<std::size_t> names_;
};

Rational changeover(const Problem& problem, const Order& order, std::size_t position) {
    const std::string from =
        order.is_first(position) ? "(start)" : problem.jobs[order[position - 1]].kind;
    for (const Changeover& entry : problem.changeovers) {
        if (entry.from == from && entry.to == problem.jobs[order[position]].kind) return entry.time;
    }
    const auto& [rows, columns, times] = problem.changeover_matrix;
    const auto row = std::ranges::find(rows, from);
    const auto column = std::ranges::find(columns, problem.jobs[order[position]].kind);
    if (row == rows.end() || column == columns.end()) return 0;
    return times[(row - rows.begin()) * std::ssize(columns) + (column - columns.begin())];
}

Rational start_of(const Job& job, const Rational& free) {
    return job.release && free < *job.release ? Rational(*job.release) : free;
}

/// With no `cold`, the shorter of the two.
Rational end_of(const Job& job, const Rational& start, double amount,
                std::optional<bool> cold = std::nullopt) {
    Rational lost = Rational(job.deterioration) * (start - Rational(job.release.value_or(0)));
    if (job.deterioration_cap && cold.value_or(lost > *job.deterioration_cap))
        lost = *job.deterioration_cap;
    const Rational duration =
        Rational(job.base_time) + lost - Rational(job.compression) * Rational(amount);
    return duration > 0 ? Rational(start + duration) : start;
}

bool is_allowed(const Problem& problem, const Order& order) {
    std::vector<std::string> done;
    for (const std::size_t index : order.jobs) {
        const Job& job = problem.jobs[index];
        if (problem.keep_order && index != done.size()) return false;
        for (const std::string& name : job.after) {
            if (std::ranges::count(done, name) == 0) return false;
        }
        done.push_back(job.name);
    }
    return true;
}

/// What a job that ends then adds to a sum criterion.
Rational share_of_sum(const Problem& problem, const Job& job, const Rational& end) {
    if (problem.criterion == Criterion::total_completion) return end;
    if (problem.criterion == Criterion::weighted_completion) return Rational(job.weight) * end;
    return job.due && end > *job.due ? Rational(Rational(job.weight) * (end - Rational(*job.due)))
                                     : Rational(0);
}

/// Adds a position's end to the time. Under tardiness, the job is later by the variable `late` than
/// if all of them were 0.
void count_end(const Problem& problem, const Job& job, const Row& end, std::size_t late, Row& time,
               std::vector<Row>& constraints) {
    if (problem.criterion != Criterion::tardiness) {
        for (std::size_t i = 0; i < end.size(); ++i) time[i] += share_of_sum(problem, job, end[i]);
    } else if (job.due) {
        time[late] = job.weight;
        time.back() += share_of_sum(problem, job, end.back());
        Row& covers = constraints.emplace_back(end);
        for (Rational& entry : covers) entry = -entry;
        covers[late] = 1;
        covers.back() = end.back() < *job.due ? Rational(*job.due - end.back()) : Rational(0);
    }
}

/// The makespan is later by the last variable than if all of them were 0.
void count_last(const std::vector<Row>& ends, Row& time, std::vector<Row>& constraints) {
    time[time.size() - 2] = 1;
    time.back() = std::ranges::max(ends, {}, [](const Row& end) { return end.back(); }).back();
    for (const Row& end : ends) {
        Row& covers = constraints.emplace_back(time);
        for (std::size_t i = 0; i < end.size(); ++i) covers[i] -= end[i];
    }
}

/// Against the plan that has all of the resource, position k starts later by variable 2k, and is
/// given less by variable 2k + 1. `colds` has a bit for each position. Empty if that plan is late.
std::optional<Program> program_of(const Problem& problem, const Order& order, std::uint64_t colds) {
    const Row zero((problem.criterion == Criterion::tardiness ? 3 : 2) * order.size() + 2);
    std::vector<Row> constraints;
    Row end = zero;
    Row time = zero;
    Row resource = zero;
    std::vector<Row> last_ends;
    for (std::size_t k = 0; k < order.size(); ++k) {
        const Job& job = problem.jobs[order[k]];
        if (order.is_first(k)) (end = zero).back() = problem.start_time;
        const Rational free = end.back() + changeover(problem, order, k);
        const Rational start = start_of(job, free);
        Row follows = zero;
        for (std::size_t i = 0; i < 2 * k; ++i) follows[i] = -end[i];
        follows[2 * k] = 1;
        follows.back() = start - free;
        constraints.push_back(std::move(follows));

        const bool cold = (colds >> k & 1) != 0;
        end = zero;
        end[2 * k] = 1 + Rational(cold ? 0 : job.deterioration);
        end[2 * k + 1] = job.compression;
        end.back() = end_of(job, start, job.max_resource, cold);
        resource[2 * k + 1] = -job.unit_cost;
        resource.back() += Rational(job.unit_cost) * Rational(job.max_resource);
        Row& range = constraints.emplace_back(zero);
        range[2 * k + 1] = -1;
        range.back() = Rational(job.max_resource) - Rational(job.min_resource);
        if (problem.criterion != Criterion::makespan) {
            count_end(problem, job, end, 2 * order.size() + k, time, constraints);
        } else if (order.is_last(k)) {
            last_ends.push_back(end);
        }
        if (!job.deadline) continue;
        if (end.back() > *job.deadline) return std::nullopt;
        Row& in_time = constraints.emplace_back(end);
        for (Rational& entry : in_time) entry = -entry;
        in_time.back() += *job.deadline;
    }
    if (!last_ends.empty()) count_last(last_ends, time, constraints);
    return Program(std::move(constraints), std::move(time), std::move(resource));
}

/// Calls `visit` with each order that the problem allows.
template <class Visit>
void for_each_order(const Problem& problem, const Visit& visit) {
    Order order{std::vector<std::size_t>(problem.jobs.size())};
    std::iota(order.jobs.begin(), order.jobs.end(), 0);
    const std::uint64_t ways = problem.machines > 1 ? std::uint64_t{1} << order.size() : 1;
    do {
        for (std::uint64_t way = 0; way < ways && is_allowed(problem, order); way += 2) {
            for (std::size_t k = 0; k < order.size() && ways > 1; ++k)
                order.firsts[k] = (way >> k & 1) != 0;
            // The machines are alike, so their first jobs may as well rise.
            std::vector<std::size_t> leaders;
            for (std::size_t k = 0; k < order.size(); ++k) {
                if (order.is_first(k)) leaders.push_back(order[k]);
            }
            if (leaders.size() <= problem.machines && std::ranges::is_sorted(leaders)) visit(order);
        }
    } while (!problem.keep_order && std::ranges::next_permutation(order.jobs).found);
}

}  // namespace

Real ShopFront::time_at(Real budget) const {
    Real time = infinity;
    for (const Curve& curve : curves) {
        if (budget >= curve.front().resource) time = std::min(time, oracle::time_at(curve, budget));
    }
    return time;
}

Real ShopFront::least_price(Real price) const {
    Real least = infinity;
    for (const Curve& curve : curves) {
        for (const Vertex& vertex : curve)
            least = std::min(least, vertex.time + price * vertex.resource);
    }
    return least;
}

ShopFront exact_shop_front(const Problem& problem) {
    ShopFront front;
    for_each_order(problem, [&](const Order& order) {
        std::uint64_t capped = 0;
        for (std::size_t k = 0; k < order.size(); ++k) {
            if (problem.jobs[order[k]].deterioration_cap) capped |= std::uint64_t{1} << k;
        }
        for (std::uint64_t colds = capped;; colds = (colds - 1) & capped) {
            if (auto program = program_of(problem, order, colds))
                front.curves.push_back(program->front());
            if (colds == 0) return;
        }
    });
    return front;
}

Real least_time(const Problem& problem) {
    Real least = infinity;
    for_each_order(problem, [&](const Order& order) {
        Rational clock;
        Rational last = problem.start_time;
        for (std::size_t k = 0; k < order.size(); ++k) {
            const Job& job = problem.jobs[order[k]];
            if (order.is_first(k)) clock = problem.start_time;
            clock =
                end_of(job, start_of(job, clock + changeover(problem, order, k)), job.max_resource);
            if (job.deadline && clock > *job.deadline) return;
            last = std::max(last, clock);
        }
        least = std::min(least, rounded(last));
    });
    return least;
}

ShopRun exact_shop_run(const Problem& problem, const Plan& plan) {
    std::vector<std::size_t> places(plan.jobs.size());
    std::iota(places.begin(), places.end(), 0);
    const std::vector<std::size_t> all = places;
    std::ranges::stable_sort(places, {},
                             [&](std::size_t place) { return plan.jobs[place].machine; });
    Order order;
    for (const std::size_t place : places) {
        const std::size_t k = order.size();
        order.firsts.push_back(k > 0 &&
                               plan.jobs[place].machine != plan.jobs[places[k - 1]].machine);
        order.jobs.push_back(plan.jobs[place].index);
    }
    if (all.size() != problem.jobs.size() || !std::ranges::is_permutation(order.jobs, all))
        return {};
    ShopRun run{.ends = std::vector<Real>(all.size()), .is_allowed = is_allowed(problem, order)};
    Rational clock;
    Rational last = problem.start_time;
    Rational resource = 0;
    Rational sum = 0;
    for (std::size_t k = 0; k < order.size(); ++k) {
        const Job& job = problem.jobs[order[k]];
        const double amount = plan.jobs[places[k]].resource;
        run.is_allowed &= amount >= job.min_resource && amount <= job.max_resource &&
                          plan.jobs[places[k]].machine < problem.machines;
        if (order.is_first(k)) clock = problem.start_time;
        clock = end_of(job, start_of(job, clock + changeover(problem, order, k)), amount);
        resource += Rational(job.unit_cost) * Rational(amount);
        run.ends[places[k]] = rounded(clock);
        last = std::max(last, clock);
        sum += share_of_sum(problem, job, clock);
    }
    run.resource = rounded(resource);
    run.time = rounded(problem.criterion == Criterion::makespan ? last : sum);
    return run;
}

}  // namespace ingot::oracle
