#include "methods/ratio_rule/ratio_rule.hpp"

#include <algorithm>

#include "curve/thin.hpp"
#include "methods/ratio_rule/cases.hpp"
#include "methods/ratio_rule/chain.hpp"
#include "methods/ratio_rule/fallback_window.hpp"
#include "methods/ratio_rule/types.hpp"

namespace ingot::ratio_rule {
namespace {

// A window with at most this many of the chain's corners is searched exactly.
constexpr std::size_t narrow_corners = 2;
constexpr std::size_t most_parts = 8;
// Among jobs of one type, a window is cut down to this share of a mean job.
constexpr double narrowest_for_types = 0.15;

// The memory of the model with its first bracket, and of each thread's scratch space.
constexpr std::size_t first_bytes_per_job = 560;
constexpr std::size_t scratch_bytes_per_job = 300;

/// The state of a window that has no threshold yet.
struct Hint {
    /// The gap that one tangent and one chain should leave.
    double gap = 1;
    /// Set if this very window has been bracketed, and is to be cut there.
    std::vector<double> corners;
    /// Whether the window was cut to lie between two corners.
    bool one_arc = false;
};

class RatioRefiner : public Refiner {
public:
    RatioRefiner(std::shared_ptr<const RatioModel> model, Limits& limits)
        : model_(std::move(model)),
          limits_(limits),
          chain_(*model_, limits),
          prover_(*model_, solver_, limits) {}

    Window open(double from, double to) override {
        if (limits_.poll()) return fallback_window(model_->instance, from, to);
        const Incumbent nothing{.full = std::make_shared<TaskSet>(model_->instance.size())};
        Window window(from, to, model_->first_time, nothing);
        counts_ = model_->even_counts(window.middle());
        constexpr double first_gap = 1e-2;
        if (!bracket(window, first_gap, 0)) return fallback_window(model_->instance, from, to);
        settle_end(window);
        window.state = Hint{first_gap, chain_.corners_between(from, to)};
        return window;
    }

    std::vector<double> refine(Window& window, double goal) override {
        if (!warm_ &&
            !limits_.has_room_for(scratch_bytes_per_job * model_->root.variables.size())) {
            return {};
        }
        const auto* hint = std::any_cast<Hint>(&window.state);
        if (hint != nullptr && hint->corners.size() > narrow_corners) {
            return cut(window, std::vector(hint->corners), goal);
        }
        warm_ = true;
        if (auto* cases = std::any_cast<Cases>(&window.state)) {
            if (cases->refine(window, goal, solver_, limits_)) window.set_proved();
            return {};
        }
        counts_ = model_->counts_at(*window.incumbent_at(window.middle()), window.middle());
        // A part of a window starts afresh. So does a window whose bracket had met a wider goal.
        const auto* thresholds = std::any_cast<ThresholdSearch>(&window.state);
        if (thresholds != nullptr && window.steps > 0) {
            prover_.resume(*thresholds, counts_);
            return prove(window, *thresholds, goal);
        }

        const double gap = std::max(goal / 2, hint != nullptr ? hint->gap : 0);
        const bool one_arc = hint != nullptr && hint->one_arc;
        if (!bracket(window, gap, 20) || window.gap() <= goal) return {};
        std::vector<double> corners = chain_.corners_between(window.from(), window.to());
        if (corners.size() > narrow_corners) return cut(window, corners, goal);
        if (!corners.empty() && !one_arc && prover_.is_clustered()) {
            window.state = Hint{.gap = window.gap(), .one_arc = true};
            return corners;
        }
        const std::optional<double> price = prover_.bound(window, counts_, goal);
        if (!price) return {};
        return prove(window, prover_.start(window, counts_, *price, goal), goal);
    }

private:
    /// With every job at its limit there is nothing to search. That time bounds all budgets.
    void settle_end(Window& window) const {
        const double total = model_->instance.total_limit;
        const double fastest = model_->root.constant;
        window.raise_lower(Polyline{{total, fastest}});
        if (window.to() > total) {
            const IncumbentPtr similar = window.incumbent_at(total);
            window.offer(Polyline{{total, fastest}, {window.to(), fastest}}, 0, [&] {
                return model_->incumbent_for(Counts(counts_.size()), total, *similar);
            });
        }
        window.settle();
    }

    /// Bounds the window from both sides in O(n log n), as precisely as `gap` needs. False if the
    /// search stopped first.
    bool bracket(Window& window, double gap, int steps) {
        const Relaxation& root = model_->root;
        // One job's concavity leaves about this gap whatever the window's width.
        gap = std::max(gap, 0.02 / model_->jobs());
        solver_.solve(root, counts_, window.from(), window.to(), gap / 8, steps, limits_);
        if (limits_.poll()) return false;
        const Tolerance room{gap / 16, 0};
        const Polyline bound =
            solver_.knapsack.bound(solver_.tangent, counts_, window.from(), window.to());
        window.raise_lower(thin(bound, room, Side::below));
        if (limits_.poll() || !chain_.build(solver_, window.from(), window.to())) return false;
        const IncumbentPtr similar = window.incumbent_at(window.middle());
        Polyline line = thin(chain_.line(), room, Side::above);
        extend_flat(line, window.to());
        window.offer(line, 0, [&] { return chain_.incumbent(counts_, *similar); });
        window.settle();
        return true;
    }

    /// Cuts at equally many corners. The gap shrinks with the square of the width.
    static std::vector<double> cut(Window& window, const std::vector<double>& corners,
                                   double goal) {
        std::size_t parts = std::min(most_parts, corners.size() / (narrow_corners + 1) + 1);
        if (goal > 0) {
            const double needed = std::ceil(1.1 * std::sqrt(window.gap() / goal));
            parts = static_cast<std::size_t>(std::min(needed, static_cast<double>(parts)));
        }
        std::vector<double> cuts;
        for (std::size_t k = 1; k < parts; ++k) cuts.push_back(corners[k * corners.size() / parts]);
        window.state = Hint{window.gap() / static_cast<double>(parts * parts), {}};
        return cuts;
    }

    /// Gives the threshold one turn. If its passes are costly, the window is split or cut.
    std::vector<double> prove(Window& window, ThresholdSearch thresholds, double goal) {
        prover_.advance(window, thresholds, goal);
        if (window.proved()) return {};
        window.state = thresholds;
        if (thresholds.work() <= prover_.costly(window)) return {};
        if (!prover_.bound(window, counts_, goal) || window.proved()) return {};
        // Any job of a type can stand in for the one that a case confines, so only cuts help.
        const bool typed = is_of_a_type(*model_, counts_) && !prover_.is_clustered();
        if (!typed && Cases::are_worthwhile(*model_, window, counts_)) {
            window.state = Cases(model_, window, counts_);
            return {};
        }
        // The front bends away from one price across the window, and passes pay for that steeply.
        if (model_->jobs_across(window.from(), window.to()) > (typed ? narrowest_for_types : 1))
            return {window.middle()};
        return {};
    }

    std::shared_ptr<const RatioModel> model_;
    Limits& limits_;
    Counts counts_;
    CoreSolver solver_;
    Chain chain_;
    Prover prover_;
    bool warm_ = false;
};

MakeRefiner prepare(const Instance& instance, Limits& limits, Rules rules) {
    limits.has_room_for(first_bytes_per_job * instance.size());
    return [model = std::make_shared<const RatioModel>(instance, rules, limits), &limits] {
        return std::make_unique<RatioRefiner>(model, limits);
    };
}

std::optional<Approach> approach(const Instance& instance) {
    if (instance.total_limit == 0) return std::nullopt;
    switch (instance.criterion) {
        case Criterion::makespan:
            return Approach{
                "For the makespan, sorting by base time over deterioration is best for any share "
                "of the resource, so only the share is searched.",
                prepare};
        case Criterion::total_completion:
            if (!instance.has_common_rate()) return std::nullopt;
            return Approach{
                "All jobs deteriorate alike, so shortest first is best for any share of the "
                "resource, and only the share is searched.",
                prepare};
        case Criterion::weighted_completion:
        case Criterion::tardiness:
            return std::nullopt;
    }
    unknown_criterion();
}

}  // namespace

Method method() { return {"ratio-rule", paper_model_in_any_order(), approach}; }

}  // namespace ingot::ratio_rule
