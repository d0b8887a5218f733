#include "methods/sequencing/sequencing.hpp"

#include <algorithm>
#include <bit>

#include "methods/sequencing/price_sweep.hpp"
#include "methods/sequencing/sorting_bound.hpp"
#include "methods/sequencing/suffix_search.hpp"

namespace ingot::sequencing {
namespace {

double envd(const char* name, double otherwise) {
    return getenv(name) ? atof(getenv(name)) : otherwise;
}

// Below this size the exact search needs no help from good multipliers.
constexpr std::size_t tiny = 7;

/// What a window keeps between steps, and passes on to its parts.
struct Memo {
    /// The convex hull of the plans of the price sweep; null before the sweep.
    std::shared_ptr<const Polyline> hull;
    double price = 0;
    /// For the window's price, and for the prices beside it.
    std::vector<std::vector<double>> multipliers;
    std::optional<Ladder> ladder;
};

void raise_by_price(Window& window, double price, double bound) {
    window.raise_lower(Polyline{{window.from(), bound - price * window.from()},
                                {window.to(), bound - price * window.to()}});
}

std::vector<double> even_cuts(const Window& window, int parts) {
    std::vector<double> cuts;
    for (int k = 1; k < parts; ++k) {
        cuts.push_back(std::lerp(window.from(), window.to(), static_cast<double>(k) / parts));
    }
    return cuts;
}

class SequencingRefiner : public Refiner {
public:
    SequencingRefiner(const Instance& instance, Limits& limits, Rules rules)
        : instance_(instance), limits_(limits), rules_(rules), jobs_(instance.size()) {}

    Window open(double from, double to) override {
        Sequence plan = Sequence::at_price(instance_, identity_order(jobs_), largest_time);
        Window window(from, to, plan.time, {.tasks = plan.order()});
        LocalSearch search(instance_, limits_, 1);
        const SortingBound bound(instance_);
        plan = Sequence::at_price(instance_, plan.order(), 0);
        search.sort(plan, 0, 3);
        offer_order(instance_, plan.order(), window);
        raise_by_price(window, 0, bound.at_price(0, plan));
        window.memo = Memo{};
        window.settle();
        return window;
    }

    std::vector<double> refine(Window& window, double goal) override {
        if (!limits_.has_room_for(400 * jobs_)) return {};
        Memo memo = std::any_cast<Memo&>(window.memo);
        const auto seed = std::bit_cast<std::uint64_t>(window.middle()) + window.steps;
        LocalSearch search(instance_, limits_, seed);
        std::vector<double> cuts;
        if (memo.hull == nullptr) {
            cuts = sweep(window, memo, search);
        } else {
            cuts = step(window, memo, search, goal);
        }
        if (!window.proved()) window.memo = std::move(memo);
        return cuts;
    }

private:
    [[nodiscard]] bool is_exact() const { return jobs_ <= SuffixSearch::most_jobs; }

    /// How often a task that costs n^2 fits into `work`.
    [[nodiscard]] int times(double work, double least, double most) const {
        const auto jobs = static_cast<double>(jobs_);
        return static_cast<int>(std::clamp(work / (jobs * jobs), least, most));
    }

    [[nodiscard]] double jobs_wide(const Window& window) const {
        if (instance_.total_limit == 0) return 0;
        return static_cast<double>(jobs_) * (window.to() - window.from()) / instance_.total_limit;
    }

    [[nodiscard]] static double slope(const Polyline& hull, double from, double to) {
        // A window as narrow as rounding takes the slope of the hull around it.
        const double margin = 1e-6 * hull.back().resource;
        from = std::max(0.0, std::min(from, hull.back().resource) - margin);
        to = std::max(to + margin, from + margin);
        return to > from ? std::max(0.0, time_at(hull, from) - time_at(hull, to)) / (to - from) : 0;
    }

    std::vector<double> sweep(Window& window, Memo& memo, LocalSearch& search) {
        const int kicks =
            jobs_ <= tiny ? 0 : times(envd("KI", 1e5), 0, static_cast<double>(jobs_) / 2);
        const auto prices = static_cast<std::size_t>(times(5e7, 12, 400));
        memo.hull = std::make_shared<const Polyline>(
            sweep_prices(instance_, search, window, prices, kicks, limits_));
        const SortingBound bound(instance_);
        double from = window.from();
        const int parts = jobs_wide(window) > 4 ? 4 : 1;
        for (int part = 1; part <= parts && !limits_.poll(); ++part) {
            const double to = std::lerp(window.from(), window.to(), 1.0 * part / parts);
            const double price = slope(*memo.hull, from, to);
            const Order& order = window.recipe_at((from + to) / 2)->tasks;
            raise_by_price(window, price,
                           bound.at_price(price, Sequence::at_price(instance_, order, price)));
            from = to;
        }
        return {};
    }

    /// How far the hull sags below its chord across the window, as a share of the time.
    [[nodiscard]] static double sag(const Window& window, const Polyline& hull) {
        const Polyline part = clip(hull, window.from(), window.to());
        const double price = slope(hull, window.from(), window.to());
        const Point low = cheapest_vertex(part, price);
        const double depth = part.back().time - low.time + price * (window.to() - low.resource);
        return depth / (part.back().time + window.noise().absolute);
    }

    std::vector<double> step(Window& window, Memo& memo, LocalSearch& search, double goal) {
        const double wide = jobs_wide(window);
        const bool fresh = window.steps == 0 || memo.multipliers.empty();
        const double bent = sag(window, *memo.hull);
        if (jobs_ > tiny && wide > 1 && bent > std::max(goal / 3, 0.02)) {
            return even_cuts(window, 2);
        }
        if (fresh) {
            memo.price = slope(*memo.hull, window.from(), window.to());
            memo.multipliers.clear();
            memo.ladder.reset();
        }
        if (memo.ladder) return climb(window, memo, goal);

        improve_plans(window, memo.price, search);
        const double bound = raise_bound(window, memo, 0, goal);
        window.settle();
        if (window.gap() <= goal || limits_.stopped()) return {};
        if (!is_exact())
            return bent > 0.3 * window.gap() || window.steps > 3 ? even_cuts(window, 2)
                                                                 : std::vector<double>{};
        if (jobs_ > tiny && wide > envd("WI", 1)) return even_cuts(window, 2);
        memo.ladder.emplace(window, memo.price, bound, jobs_ <= 12 ? 1 : 0.25);
        return climb(window, memo, goal);
    }

    void improve_plans(Window& window, double price, LocalSearch& search) {
        if (jobs_ <= tiny) return;
        Sequence plan =
            Sequence::at_price(instance_, window.recipe_at(window.middle())->tasks, price);
        search.improve_at_price(plan, price, times(1e6, 0, static_cast<double>(jobs_)));
        offer_order(instance_, plan.order(), window);
        const int shakes = times(2e6, 0, 4 * static_cast<double>(jobs_));
        for (int shake = 0; shake < shakes && !limits_.poll(); ++shake) {
            const double budget = std::lerp(window.from(), window.to(), (shake + 0.5) / shakes);
            plan = Sequence::at_budget(instance_, window.recipe_at(budget)->tasks, budget);
            search.shake_at_budget(plan);
            offer_order(instance_, plan.order(), window);
        }
    }

    /// Optimises the multipliers of the window's price (0) or of one beside it, and fills its
    /// table.
    double raise_bound(Window& window, Memo& memo, std::size_t which, double goal) {
        while (bounds_.size() <= which) bounds_.push_back({WeightBound(instance_)});
        PricedBound& bound = bounds_[which];
        static const double side = envd("SI", 1.15);
        bound.price = memo.price * (which == 0 ? 1 : which == 1 ? side : 1 / side);
        Sequence plan =
            Sequence::at_price(instance_, window.recipe_at(window.middle())->tasks, bound.price);
        LocalSearch(instance_, limits_, which).improve_at_price(plan, bound.price, 0);
        bound.table.reset(plan, bound.price, jobs_ <= tiny ? 8 : envd("GR", 32));
        const bool is_new = memo.multipliers.size() <= which;
        if (is_new) memo.multipliers.push_back(bound.table.first_multipliers(plan));
        const double known = plan.value(bound.price);
        const double enough = window.upper().peak(bound.price) -
                              0.95 * goal * window.upper().pieces().back().right.time;
        const double affordable = envd("BW", 2e9) / static_cast<double>(bound.table.work());
        int steps = static_cast<int>(std::min(envd("ST", 200), affordable));
        if (jobs_ <= tiny || (memo.ladder && !is_new)) steps = 0;
        if (jobs_ <= 12) steps /= 4;
        const double value =
            bound.table.optimise(memo.multipliers[which], known, enough, steps, limits_);
        bound.multipliers = memo.multipliers[which];
        raise_by_price(window, bound.price, value);
        return value;
    }

    std::vector<double> climb(Window& window, Memo& memo, double goal) {
        const std::size_t count = jobs_ > 12 && memo.price > 0 ? envd("NB", 3) : 1;
        for (std::size_t which = 0; which < count; ++which) raise_bound(window, memo, which, 0);
        if (!exact_) exact_.emplace(instance_, limits_, rules_);
        memo.ladder->climb(window, goal, 0, limits_, [&](const Pass& pass) {
            const auto r = exact_->run(pass, std::span(bounds_).first(count), window);
            if (getenv("DBG"))
                fprintf(stderr, "pass %.3f share %.3f gap %.5f work %lu %d\n",
                        window.from() / instance_.total_limit,
                        (pass.threshold - memo.ladder->floor()) /
                            (window.upper().peak(pass.price) - memo.ladder->floor()),
                        1 - memo.ladder->floor() / window.upper().peak(pass.price), r.work,
                        r.complete);
            return r;
        });
        return {};
    }

    const Instance& instance_;
    Limits& limits_;
    Rules rules_;
    std::size_t jobs_;
    std::vector<PricedBound> bounds_;
    std::optional<SuffixSearch> exact_;
};

}  // namespace

MakeRefiner method(const Instance& instance, Limits& limits, Rules rules) {
    return [&instance, &limits, rules] {
        return std::make_unique<SequencingRefiner>(instance, limits, rules);
    };
}

}  // namespace ingot::sequencing
