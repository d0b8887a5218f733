#include "methods/sequencing/sequencing.hpp"

#include <utility>

#include "methods/sequencing/price_sweep.hpp"
#include "methods/sequencing/sorting_bound.hpp"
#include "methods/sequencing/suffix_search.hpp"
#include "methods/sequencing/visit.hpp"

namespace ingot::sequencing {
namespace {

// The gap is mostly the bound's weakness, and the plans are far better than it says. Thinning them
// by more than this would throw that away.
constexpr double most_thinning = 1e-5;

// Beyond the exact search, the first plans need be no closer than this to a local optimum.
constexpr double first_least_gain = 1e-4;

constexpr std::size_t scratch_bytes_per_job = 800;

struct State {
    bool swept = false;
    bool shaken = false;
    History history;
};

/// Where to cut a wide window: its middle, unless the front makes most of its fall long before.
double deepest_point(const Window& window) {
    const Polyline line = window.upper().outline(Side::above);
    const double width = window.to() - window.from();
    const double slope = (line.front().time - line.back().time) / width;
    const double deepest = cheapest_vertex(line, slope).resource - window.from();
    if (deepest > width / 8 || line.front().time < 1.1 * line.back().time) return window.middle();
    return window.from() + std::max(deepest, width / 64);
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
        window.raise_lower(
            priced_line(0, SortingBound(instance_).at_price(0, plan), tol::sum_error, from, to));
        window.state = State{};
        window.settle();
        return window;
    }

    void start_from(const Order& order, Window& window) override {
        offer_order(instance_, order, window);
        window.settle();
    }

    std::vector<double> refine(Window& window, double goal) override {
        if (!limits_.has_room_for(scratch_bytes_per_job * jobs_)) return {};
        State state = std::any_cast<State>(std::move(window.state));
        const std::optional<double> cut = step(window, state, goal);
        if (!window.proved()) window.state = std::move(state);
        return cut ? std::vector{*cut} : std::vector<double>{};
    }

private:
    [[nodiscard]] double jobs_wide(const Window& window) const {
        if (instance_.total_limit == 0) return 0;
        return static_cast<double>(jobs_) * (window.to() - window.from()) / instance_.total_limit;
    }

    /// Returns where the window should be cut in two.
    std::optional<double> step(Window& window, State& state, double goal) {
        if (!std::exchange(state.swept, true)) {
            sweep(window);
            return {};
        }
        const bool wide = jobs_ > tiny && jobs_wide(window) > 1;
        if (!wide && jobs_ > tiny && !std::exchange(state.shaken, true)) {
            Pricer(instance_, window, limits_).shake();
        }
        std::optional<double> cut;
        if (auto worst = state.history.cases.take_worst(window)) {
            Visit visit({instance_, limits_, rules_, window, state.history, goal},
                        std::move(worst->first), worst->second);
            cut = wide ? deepest_point(window) : visit.narrow();
            if (wide) visit.bound_wide(*cut);
        }
        state.history.cases.bound(window);
        return cut;
    }

    /// The first step: good plans for the whole window.
    void sweep(Window& window) {
        LocalSearch search(instance_, limits_, 0,
                           jobs_ > SuffixSearch::most_jobs ? first_least_gain : 0);
        const int kicks = jobs_ <= tiny ? 0 : times_within(instance_, 1e5, 0, jobs_ / 2);
        sweep_prices(instance_, search, window, times_within(instance_, 1e6, 3, 400), kicks,
                     limits_);
    }

    const Instance& instance_;
    Limits& limits_;
    Rules rules_;
    std::size_t jobs_;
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
