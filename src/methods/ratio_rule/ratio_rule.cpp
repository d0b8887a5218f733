#include "methods/ratio_rule/ratio_rule.hpp"

#include <algorithm>

#include "curve/thin.hpp"
#include "methods/ratio_rule/arc_walker.hpp"
#include "methods/ratio_rule/chain.hpp"
#include "methods/ratio_rule/corner_search.hpp"
#include "methods/ratio_rule/hasty_window.hpp"

namespace ingot::ratio_rule {
namespace {

// A window with at most this many of the chain's corners is searched exactly.
constexpr std::size_t narrow_corners = 2;
constexpr std::size_t most_parts = 8;
constexpr std::uint64_t work_to_cut = 200'000;

// The exact front has about n^2 / 6 pieces. With more jobs than this, arcs are thinned to the gap
// at hand, so that memory is spent only on precision that has been proved.
constexpr std::size_t most_jobs_unthinned = 4000;

// The memory of the model with its first survey, and of each thread's scratch space.
constexpr std::size_t first_bytes_per_job = 560;
constexpr std::size_t scratch_bytes_per_job = 300;

/// What a window's parent passes on.
struct Hint {
    /// The gap that one tangent and one chain should leave.
    double gap = 1;
    /// Set if this very window has been surveyed, and is to be cut there.
    std::vector<double> corners;
};

class RatioRefiner : public Refiner {
public:
    RatioRefiner(std::shared_ptr<const RatioModel> model, Limits& limits)
        : model_(std::move(model)),
          limits_(limits),
          chain_(*model_, limits),
          search_(*model_, limits),
          walker_(*model_, limits) {}

    Window open(double from, double to) override {
        if (limits_.poll()) return hasty_window(model_->instance, from, to);
        const Recipe nothing{.full = std::make_shared<TaskSet>(model_->instance.size())};
        Window window(from, to, model_->first_time, nothing);
        const double share = std::min(1.0, window.middle() / model_->instance.total_limit);
        counts_.clear();
        for (const Variable& variable : model_->root.variables) {
            counts_.push_back(variable.range * (1 - share));
        }
        constexpr double first_gap = 1e-2;
        if (!survey(window, first_gap, 0)) return hasty_window(model_->instance, from, to);
        window.memo = Hint{first_gap, chain_.corners_between(from, to)};
        return window;
    }

    std::vector<double> refine(Window& window, double goal) override {
        if (!warm_ &&
            !limits_.has_room_for(scratch_bytes_per_job * model_->root.variables.size())) {
            return {};
        }
        const auto* hint = std::any_cast<Hint>(&window.memo);
        if (hint != nullptr && hint->corners.size() > narrow_corners) {
            return cut(window, std::vector(hint->corners), goal);
        }
        warm_ = true;
        counts_ = model_->counts_at(*window.recipe_at(window.middle()), window.middle());
        if (window.steps > 0) {
            const Ladder& ladder = std::any_cast<Ladder&>(window.memo);
            search_.prepare(counts_, ladder.price(), 0.02 * (ladder.reached() - ladder.floor()));
            return climb(window, goal);
        }

        const double gap = std::max(goal / 2, hint != nullptr ? hint->gap : 0);
        if (!survey(window, gap, 20) || window.gap() <= goal) return {};
        const std::vector<double> corners = chain_.corners_between(window.from(), window.to());
        if (corners.size() > narrow_corners) return cut(window, corners, goal);
        start_ladder(window, goal);
        return limits_.stopped() ? std::vector<double>() : climb(window, goal);
    }

private:
    [[nodiscard]] double jobs() const { return static_cast<double>(model_->compressible); }

    /// Bounds the window from both sides in O(n log n), as precisely as `gap` needs. False if the
    /// search stopped first.
    bool survey(Window& window, double gap, int steps) {
        const Relaxation& root = model_->root;
        // One job's concavity leaves about this gap whatever the window's width.
        gap = std::max(gap, 0.02 / jobs());
        solver_.solve(root, counts_, window.from(), window.to(), gap / 8, steps, limits_);
        if (limits_.poll()) return false;
        const Tolerance room{gap / 16, 0};
        const Polyline bound =
            solver_.knapsack.bound(solver_.tangent, counts_, window.from(), window.to());
        window.raise_lower(thin(bound, room, Side::below));
        if (limits_.poll() || !chain_.build(solver_, window.from(), window.to())) return false;
        const RecipePtr similar = window.recipe_at(window.middle());
        window.offer(thin(chain_.line(), room, Side::above), 0,
                     [&] { return chain_.recipe(counts_, *similar); });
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
        window.memo = Hint{window.gap() / static_cast<double>(parts * parts), {}};
        return cuts;
    }

    void start_ladder(Window& window, double goal) {
        const double accuracy = std::max(goal / 8, 0.02 / (jobs() * jobs()));
        const double price =
            solver_.solve(model_->root, counts_, window.from(), window.to(), accuracy, 60, limits_);
        if (limits_.stopped()) return;
        const double floor = search_.prepare(counts_, price, accuracy * solver_.tangent.time);
        window.raise_lower(
            solver_.knapsack.bound(solver_.tangent, counts_, window.from(), window.to()));
        window.memo = Ladder(window, price, floor, std::min(0.25, 8 / jobs()));
    }

    std::vector<double> climb(Window& window, double goal) {
        const double jobs_wide =
            jobs() * (window.to() - window.from()) / model_->instance.total_limit;
        const bool thinned =
            model_->compressible > most_jobs_unthinned && jobs_wide > 0.01 && window.gap() > 1e-10;
        Ladder ladder = std::any_cast<Ladder&>(window.memo);
        ladder.climb(window, goal, thinned ? window.gap() / 128 : 0, limits_,
                     [&](const Pass& pass) {
                         return search_.run(pass, window, [&](const Corners& corners) {
                             const std::uint64_t work = walker_.merge(corners, pass, window);
                             return std::pair(work, window.upper().peak(pass.price));
                         });
                     });
        if (window.proved()) return {};
        window.memo = ladder;
        // The front bends away from one price across the window, and passes pay for that steeply.
        if (ladder.work() > work_to_cut && jobs_wide > 1) return {window.middle()};
        return {};
    }

    std::shared_ptr<const RatioModel> model_;
    Limits& limits_;
    Counts counts_;
    CoreSolver solver_;
    Chain chain_;
    CornerSearch search_;
    ArcWalker walker_;
    bool warm_ = false;
};

}  // namespace

MakeRefiner method(const Instance& instance, Limits& limits, Rules rules) {
    limits.has_room_for(first_bytes_per_job * instance.size());
    return [model = std::make_shared<const RatioModel>(instance, rules, limits), &limits] {
        return std::make_unique<RatioRefiner>(model, limits);
    };
}

}  // namespace ingot::ratio_rule
