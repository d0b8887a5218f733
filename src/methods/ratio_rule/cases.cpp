#include "methods/ratio_rule/cases.hpp"

#include <algorithm>

namespace ingot::ratio_rule {
namespace {

// Each case builds a model, and among more jobs than this no single one is large.
constexpr std::size_t most_jobs = 3000;

constexpr std::uint64_t work_per_turn = 1'000'000;

/// The kind that the counts leave furthest from a corner, if that is more than a small job's limit.
std::optional<Index> large_partial_kind(const RatioModel& model, const Counts& counts) {
    std::vector<double> costs;
    Index kind = 0;
    double furthest = 0;
    for (const Variable& variable : model.root.variables) {
        costs.push_back(variable.cost);
        const double count = counts[variable.kind];
        const double away = variable.cost * std::abs(count - std::round(count));
        if (away > furthest && variable.begin < variable.end) {
            std::tie(furthest, kind) = std::pair(away, variable.kind);
        }
    }
    const auto small = costs.begin() + std::ssize(costs) / 4;
    std::ranges::nth_element(costs, small);
    return furthest > *small ? std::optional(kind) : std::nullopt;
}

/// The same task with only the amounts from `low` to `high` left open.
Task narrowed(const Task& task, double low, double high) {
    const auto base = [&](double amount) {
        return amount > 0 ? task.base_with(amount) : task.base;
    };
    return {base(low), task.rate, high > low ? task.gain : 0, high - low, base(high)};
}

}  // namespace

bool Cases::are_worthwhile(const RatioModel& model, const Window& window, const Counts& counts) {
    if (model.instance.size() > most_jobs) return false;
    const std::optional<Index> kind = large_partial_kind(model, counts);
    // In a window much wider than the job, a cut does more.
    return kind && 3 * model.root.variables[*kind].cost > window.to() - window.from() &&
           model.rules.fire(Rule::cases);
}

Cases::Cases(std::shared_ptr<const RatioModel> model, const Window& window, const Counts& counts)
    : open_{{std::move(model), window.lower(), counts, std::nullopt, window.gap()}} {}

bool Cases::refine(Window& window, double goal, CoreSolver& solver, Limits& limits) {
    for (std::uint64_t work = 0; work < work_per_turn && !open_.empty() && !limits.poll();) {
        const auto worst = std::ranges::max_element(open_, {}, &Case::gap);
        // The window is not at its goal, whatever its cases say, so one of them takes a step.
        if (worst->gap <= goal && work > 0) break;
        Case open = std::move(*worst);
        open_.erase(worst);
        work += step(std::move(open), window, goal, solver, limits);
    }
    // A case that the stop cut short may be missing, so only the plans that it found are kept.
    if (limits.stopped()) return false;
    if (open_.empty()) return true;

    const Polyline upper = window.upper().outline(Side::below);
    window.raise_lower(lower_of(upper, least_bound(open_, upper.front().time), Side::below));
    return false;
}

/// Outside its own range a case has no plans that matter, and counts as `ceiling`.
Polyline Cases::least_bound(std::span<const Case> cases, double ceiling) {
    if (cases.size() > 1) {
        return lower_of(least_bound(cases.first(cases.size() / 2), ceiling),
                        least_bound(cases.subspan(cases.size() / 2), ceiling), Side::below);
    }
    const Polyline& own = cases.front().lower;
    Polyline walled{{std::nextafter(own.front().resource, -1.0), ceiling}};
    walled.insert(walled.end(), own.begin(), own.end());
    walled.push_back({std::nextafter(own.back().resource, tol::largest_time), ceiling});
    return walled;
}

/// Puts back the case, or the cases that replace it, or nothing if it is proved. Returns the work.
std::uint64_t Cases::step(Case open, Window& window, double goal, CoreSolver& solver,
                          Limits& limits) {
    const RatioModel& model = *open.model;
    const double from = open.lower.front().resource;
    const double to = open.lower.back().resource;
    std::uint64_t work = 100 * model.root.size();
    Window part = window.part(from, to);
    part.raise_lower(open.lower);
    Prover prover(model, solver, limits);

    if (open.thresholds) {
        prover.resume(*open.thresholds, open.counts);
    } else {
        const std::optional<double> price = prover.bound(part, open.counts, goal);
        if (!price || part.proved()) return work;
        const Polyline lower = part.lower();
        const auto range = range_below(lower, part.upper().outline(Side::above));
        // With no range, the case's own bound has proved it.
        if (!range) return work;
        if (range->second - range->first < 0.6 * (to - from) &&
            model.rules.fire(Rule::case_range)) {
            add(open.model, lower, range->first, range->second, open.gap);
            return work;
        }
        open.thresholds = prover.start(part, open.counts, *price, goal);
    }
    part.settle();
    if (!part.proved()) prover.advance(part, *open.thresholds, goal);
    part.settle();
    window.absorb(part);
    work += open.thresholds->work();
    if (part.proved()) return work;

    open.lower = part.lower();
    open.gap = part.gap();
    // A huge job could be halved millions of times, so each split asks more of the next.
    const bool costly = open.thresholds->work() > prover.costly(part) * (1 + open_.size() / 8);
    const std::optional<Index> kind =
        costly ? large_partial_kind(model, open.counts) : std::nullopt;
    if (kind) {
        split(open, *kind, limits);
    } else if (costly && model.jobs_across(from, to) > 0.5) {
        add(open.model, open.lower, from, part.middle(), open.gap);
        add(open.model, open.lower, part.middle(), to, open.gap);
    } else {
        open_.push_back(std::move(open));
    }
    return work;
}

/// Equal tasks are filled in turn, so those before the chosen one go with it to their limit, and
/// those after it to nothing.
void Cases::split(const Case& open, Index kind, Limits& limits) {
    const RatioModel& model = *open.model;
    const Index first = model.first_task[kind];
    const Index end = model.next_task(kind, 0);
    const Index chosen = model.next_task(kind, std::ceil(open.counts[kind]));
    const Task& task = model.instance.tasks[chosen];

    const auto add_range = [&](double low, double high) {
        Instance instance = model.instance;
        Confinement confinement = model.confinement;
        for (Index j = first; j < end; ++j) {
            if (j < chosen && high > 0) {
                instance.tasks[j] = narrowed(task, task.limit, task.limit);
                confinement.spent += task.limit;
                confinement.full.push_back(j);
            } else if (j > chosen && low < task.limit) {
                instance.tasks[j] = narrowed(task, 0, 0);
            }
        }
        instance.tasks[chosen] = narrowed(task, low, high);
        confinement.spent += low;
        if (low == task.limit) confinement.full.push_back(chosen);
        if (low < high) {
            confinement.partial = chosen;
            confinement.partial_from += low;
        }
        add(open, std::move(instance), std::move(confinement), limits);
    };
    if (model.confinement.partial != chosen) {
        add_range(0, 0);
        add_range(task.limit, task.limit);
    }
    if (model.confinement.partial.value_or(chosen) == chosen) {
        add_range(0, task.limit / 2);
        add_range(task.limit / 2, task.limit);
    }
}

void Cases::add(const Case& parent, Instance instance, Confinement confinement, Limits& limits) {
    Sum total;
    for (const Task& task : instance.tasks) total += task.limit;
    instance.total_limit = total.value();
    const double spent = confinement.spent.value();
    const double from = std::max(parent.lower.front().resource, spent);
    const double to = std::min(parent.lower.back().resource, total.plus(spent));
    // A case that only touches the range adds no plan that its neighbours do not approach.
    if (to - from <= tol::same_resource * to) return;
    const auto box = std::make_shared<const Box>(std::move(instance), parent.model->rules, limits,
                                                 std::move(confinement));
    if (!limits.stopped()) add({box, &box->model}, parent.lower, from, to, parent.gap);
}

void Cases::add(std::shared_ptr<const RatioModel> model, PolylineView lower, double from, double to,
                double gap) {
    Counts counts = model->even_counts(from + (to - from) / 2);
    open_.push_back(
        {std::move(model), clip(lower, from, to), std::move(counts), std::nullopt, gap});
}

}  // namespace ingot::ratio_rule
