#include "methods/sequencing/sequencing.hpp"

#include <algorithm>
#include <bit>

#include "methods/sequencing/price_sweep.hpp"
#include "methods/sequencing/sorting_bound.hpp"
#include "methods/sequencing/suffix_search.hpp"

namespace ingot::sequencing {
namespace {

// Up to the first size the exact search needs no help. Up to the second it needs little.
constexpr std::size_t tiny = 7;
constexpr std::size_t small = 12;

// Up to this size, a bound with weights starts on a finer grid.
constexpr std::size_t few_for_fine_grid = 150;

// The exact search also prunes at the window's price times and over this factor.
constexpr double side_factor = 1.15;

// A window across which the hull sags by more than this share is cut before it is bounded.
constexpr double most_sag = 0.02;

// A price is the hull's slope across at least this share of all budgets.
constexpr double slope_width = 1e-6;

// The arithmetic of one evaluation of the bound, which cannot be stopped, and of one step's worth.
constexpr std::size_t most_table_work = 400'000'000;
constexpr std::size_t most_bound_work = 500'000'000;

// The gap is mostly the bound's weakness, and the plans are far better than it says. Thinning them
// by more than this would throw that away.
constexpr double most_thinning = 1e-5;

constexpr std::uint64_t work_per_turn = 1'000'000;
constexpr std::size_t scratch_bytes_per_job = 400;

/// What a window keeps between steps, and passes on to its parts.
struct State {
    /// The convex hull of the plans of the price sweep; null before the sweep.
    std::shared_ptr<const Polyline> hull;
    double price = 0;
    /// For the window's price, and for the prices beside it.
    std::vector<std::vector<double>> multipliers;
    std::optional<ThresholdSearch> thresholds;
    /// The multipliers of the window that this one was cut from.
    std::vector<double> inherited;
};

void raise_by_price(Window& window, double price, double bound) {
    window.raise_lower(priced_line(price, bound, tol::sum_error, window.from(), window.to()));
}

/// The price that fits a range best. A range as narrow as rounding takes the slope around it.
double price_for(const Polyline& hull, double from, double to) {
    const double margin = slope_width * hull.back().resource;
    from = std::max(0.0, std::min(from, hull.back().resource) - margin);
    to += margin;
    return std::max(0.0, time_at(hull, from) - time_at(hull, to)) / (to - from);
}

/// How far the hull sags below its chord across the window, as a share of the time.
double sag_of(const Polyline& hull, const Window& window) {
    const Polyline part = clip(hull, window.from(), window.to());
    const double price = price_for(hull, window.from(), window.to());
    const Point low = cheapest_vertex(part, price);
    const double depth = part.back().time - low.time + price * (window.to() - low.resource);
    return depth / (part.back().time + tol::same_time * part.front().time);
}

class SequencingRefiner : public Refiner {
public:
    SequencingRefiner(const Instance& instance, Limits& limits, Rules rules)
        : instance_(instance), limits_(limits), rules_(rules), jobs_(instance.size()) {}

    Window open(double from, double to) override {
        const Order order = identity_order(jobs_);
        const double time = Sequence::at_price(instance_, order, HUGE_VAL).time;
        Window window(from, to, time, {.tasks = order});
        Sequence plan = Sequence::at_price(instance_, order, 0);
        LocalSearch(instance_, limits_, 1).sort(plan, 0, 2);
        offer_order(instance_, plan.order(), window);
        raise_by_price(window, 0, SortingBound(instance_).at_price(0, plan));
        window.state = State{};
        window.settle();
        return window;
    }

    std::vector<double> refine(Window& window, double goal) override {
        if (!limits_.has_room_for(scratch_bytes_per_job * jobs_)) return {};
        State state = std::any_cast<State&>(window.state);
        const auto seed = std::bit_cast<std::uint64_t>(window.middle()) + window.steps;
        LocalSearch search(instance_, limits_, seed);
        bool cut = false;
        if (state.hull == nullptr) {
            sweep(window, state, search);
        } else {
            cut = step(window, state, search, goal);
        }
        if (!window.proved()) window.state = std::move(state);
        return cut ? std::vector{window.middle()} : std::vector<double>{};
    }

private:
    /// How often something that costs n^2 fits into `work`.
    [[nodiscard]] int times(double work, std::size_t least, std::size_t most) const {
        const auto count = static_cast<std::size_t>(work / static_cast<double>(jobs_ * jobs_));
        return static_cast<int>(std::clamp(count, least, most));
    }

    [[nodiscard]] double jobs_wide(const Window& window) const {
        if (instance_.total_limit == 0) return 0;
        return static_cast<double>(jobs_) * (window.to() - window.from()) / instance_.total_limit;
    }

    [[nodiscard]] Sequence plan_at(const Window& window, double resource, double price) const {
        return Sequence::at_price(instance_, window.incumbent_at(resource)->tasks, price);
    }

    /// The first step: good plans for the whole window, and a few bounds in O(n log n) each.
    void sweep(Window& window, State& state, LocalSearch& search) {
        const int kicks = jobs_ <= tiny ? 0 : times(1e5, 0, jobs_ / 2);
        state.hull = std::make_shared<const Polyline>(
            sweep_prices(instance_, search, window, times(5e7, 9, 400), kicks, limits_));
        if (limits_.stopped()) return;
        const SortingBound bound(instance_);
        const int parts = jobs_wide(window) > 4 ? 4 : 1;
        double from = window.from();
        for (int part = 1; part <= parts && !limits_.poll(); ++part) {
            const double to = std::lerp(window.from(), window.to(), 1.0 * part / parts);
            const double price = price_for(*state.hull, from, to);
            raise_by_price(window, price,
                           bound.at_price(price, plan_at(window, (from + to) / 2, price)));
            from = to;
        }
    }

    /// Returns whether the window should be cut in two.
    bool step(Window& window, State& state, LocalSearch& search, double goal) {
        const bool divisible = jobs_ > tiny && jobs_wide(window) > 1;
        const double sag = sag_of(*state.hull, window);
        if (divisible && sag > std::max(goal / 3, most_sag)) return true;
        if (window.steps == 0 || state.multipliers.empty()) {
            state = {
                .hull = state.hull,
                .price = price_for(*state.hull, window.from(), window.to()),
                .inherited = state.multipliers.empty() ? state.inherited : state.multipliers[0]};
        }
        if (!state.thresholds) {
            improve_plans(window, state.price, search);
            const double bound = raise_bound(window, state, 0, goal);
            window.settle();
            if (window.gap() <= goal || limits_.stopped()) return false;
            if (jobs_ > SuffixSearch::most_jobs) {
                return sag > 0.3 * window.gap() || (divisible && window.steps > 6);
            }
            if (divisible) return true;
            state.thresholds.emplace(window, state.price, bound, jobs_ <= small ? 1 : 0.25,
                                     tol::sum_error, work_per_turn);
        }
        prove(window, state, goal);
        return false;
    }

    void improve_plans(Window& window, double price, LocalSearch& search) {
        if (jobs_ <= tiny) return;
        Sequence plan = plan_at(window, window.middle(), price);
        search.improve_at_price(plan, price, times(1e6, 0, jobs_));
        if (limits_.stopped()) return;
        offer_order(instance_, plan.order(), window);
        const int shakes = times(2e6, 0, 4 * jobs_);
        for (int shake = 0; shake < shakes && !limits_.poll(); ++shake) {
            const double budget = std::lerp(window.from(), window.to(), (shake + 0.5) / shakes);
            plan = Sequence::at_budget(instance_, window.incumbent_at(budget)->tasks, budget);
            search.shake_at_budget(plan);
            offer_order(instance_, plan.order(), window);
        }
    }

    /// Interpolation loses a little at every position, so longer orders need finer grids.
    [[nodiscard]] std::size_t grid_points(const Window& window,
                                          const LagrangianBound& table) const {
        // Weights spread the penalties that a position can have.
        const std::size_t finer = instance_.weights.empty() ? 1 : 2;
        if (jobs_ <= SuffixSearch::most_jobs)
            return std::max<std::size_t>(8, finer * 3 * jobs_ / 2);
        const std::size_t wanted = std::size_t{128} << std::min(
                                       window.steps + (finer > 1 && jobs_ <= few_for_fine_grid), 2);
        return std::clamp<std::size_t>(most_table_work / table.work_per_point(), 8, wanted);
    }

    /// Optimises the multipliers of the window's price (0) or of one beside it, and fills its
    /// table.
    double raise_bound(Window& window, State& state, std::size_t which, double goal) {
        if (limits_.stopped()) return 0;
        while (bounds_.size() <= which) bounds_.push_back({LagrangianBound(instance_)});
        PricedBound& bound = bounds_[which];
        bound.price = state.price * (which == 0 ? 1 : which == 1 ? side_factor : 1 / side_factor);
        Sequence plan = plan_at(window, window.middle(), bound.price);
        LocalSearch(instance_, limits_, which).improve_at_price(plan, bound.price, 0);
        if (limits_.poll()) return 0;
        const std::size_t points = grid_points(window, bound.table);
        bound.table.reset(plan, bound.price, points);
        const bool is_new = state.multipliers.size() <= which;
        if (is_new) state.multipliers.push_back(bound.table.first_multipliers(plan));
        if (limits_.poll()) return 0;

        // No multipliers close the part of the gap that lies above the best plan at this price.
        const double known = plan.value(bound.price);
        const double peak = window.upper().peak(bound.price);
        const double wanted = window.upper().peak(bound.price, 0.95 * goal);
        const double enough = std::min(wanted, known - 0.05 * std::max(0.0, peak - known));
        const std::size_t affordable = most_bound_work / (points * bound.table.work_per_point());
        std::size_t steps = std::min<std::size_t>(jobs_ <= small ? 50 : 200, affordable);
        if (jobs_ <= tiny || (state.thresholds && !is_new)) steps = 0;

        // With steep rates, a neighbouring price's multipliers are a far better start than the
        // plan's.
        const std::vector<double>& warm = which == 0 ? state.inherited : state.multipliers[0];
        if (is_new && steps > 10 && !warm.empty() &&
            bound.table.evaluate(warm) > bound.table.evaluate(state.multipliers[which])) {
            state.multipliers[which] = warm;
        }
        const double value =
            bound.table.optimise(state.multipliers[which], known, enough, steps, limits_);
        bound.multipliers = state.multipliers[which];
        raise_by_price(window, bound.price, value);
        return value;
    }

    void prove(Window& window, State& state, double goal) {
        const std::size_t count = jobs_ > small && state.price > 0 ? 3 : 1;
        for (std::size_t which = 0; which < count; ++which) raise_bound(window, state, which, 0);
        if (limits_.stopped() || !state.thresholds) return;
        SuffixSearch exact(instance_, limits_, rules_);
        state.thresholds->advance(window, goal, 0, limits_, [&](const Pass& pass) {
            const PassResult result = exact.run(pass, std::span(bounds_).first(count), window);
            rules_.count_work(result.work);
            return result;
        });
    }

    const Instance& instance_;
    Limits& limits_;
    Rules rules_;
    std::size_t jobs_;
    std::vector<PricedBound> bounds_;
};

MakeRefiner prepare(const Instance& instance, Limits& limits, Rules rules) {
    return [&instance, &limits, rules] {
        return std::make_unique<SequencingRefiner>(instance, limits, rules);
    };
}

std::optional<Approach> approach(const Instance& instance) {
    if (instance.size() == 0) return std::nullopt;
    const char* const reason =
        counts_weights(instance.criterion)
            ? "For weighted completion no sorting rule fits these jobs, so the orders are searched."
            : "For total completion with different rates no sorting rule is known, so the orders "
              "are searched.";
    return Approach{reason, prepare, most_thinning};
}

}  // namespace

Method method() {
    Support support = paper_model_in_any_order();
    support.criteria = {Criterion::total_completion, Criterion::weighted_completion};
    return {"sequencing", std::move(support), approach};
}

}  // namespace ingot::sequencing
