#include "solve/shop/steady_plans.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>
#include <utility>

#include "model/precedence.hpp"
#include "model/schedule.hpp"

namespace ingot {
namespace {

// Margins are tried from about 4e-15 of a job's end to about 2e-7 of it, each 4 times the last.
constexpr int least_margin = -48;
constexpr int most_margin = -22;
constexpr int margin_step = 2;
constexpr std::size_t pieces_per_fresh_try = 32;
// Before jobs are postponed, the others get this margin, which costs next to nothing.
constexpr int small_margin = -34;
// A job is postponed once rounding can have moved its start by this share.
constexpr double spread_to_postpone = 1e-10;
// `RoundingRun` adds up every rounding at its worst, which no real run comes near. So an end may
// pass its deadline there by this many times the slack. Each answer is still held to the slack.
constexpr double most_overrun = 4;

AmountPlan mixture_of(const StatedPiece& piece, double share) {
    AmountPlan plan = piece.slow_plan;
    for (std::size_t j = 0; j < plan.amounts.size(); ++j)
        plan.amounts[j] = std::lerp(plan.amounts[j], piece.fast_plan.amounts[j], share);
    return plan;
}

}  // namespace

void StatedPiece::start_at_time(double time) {
    assert(fast.time < time && time < slow.time);
    const double share = (slow.time - time) / (slow.time - fast.time);
    slow_plan = mixture_of(*this, share);
    slow = {std::lerp(slow.resource, fast.resource, share), time};
}

void StatedPiece::drop_beaten_end() {
    if (fast.time >= slow.time) {
        fast = slow;
        fast_plan = slow_plan;
    } else if (fast.resource <= slow.resource) {
        slow = fast;
        slow_plan = fast_plan;
    }
}

PlanSteadier::PlanSteadier(const Problem& problem, const ShopUnits& units)
    : problem_(problem), units_(units), run_(problem), meter_(problem) {
    for (const Job& job : problem.jobs)
        may_wait_.push_back(!problem.keep_order && !job.deadline && job.pin == 0);
    const Modes modes(problem.jobs);
    const Precedence precedence(problem);
    for (std::size_t j = 0; j < problem.jobs.size(); ++j) {
        for (const std::size_t earlier : precedence.before(j)) {
            for (const std::size_t row : modes.rows_of(modes.job_of(earlier)))
                may_wait_[row] = false;
        }
    }
}

bool PlanSteadier::is_safe(const RoundingEffect& effect) const {
    return effect.is_steady(units_.rerun_slack(units_.origin)) && effect.overrun <= most_overrun;
}

bool PlanSteadier::meets(const RoundingEffect& effect, double time) const {
    const double unmagnified =
        2 * tol::run_error * static_cast<double>(problem_.jobs.size()) * time;
    return effect.latest <= time + units_.rerun_slack(units_.origin + time) / 2 + unmagnified;
}

bool PlanSteadier::holds_in_middle(const StatedPiece& piece) {
    const RoundingEffect effect = run_.run(mixture_of(piece, 0.5).assignments());
    return is_safe(effect) && meets(effect, std::midpoint(piece.slow.time, piece.fast.time));
}

bool PlanSteadier::holds(const StatedPiece& piece) {
    const auto holds_at = [&](const AmountPlan& plan, double time) {
        const bool is_known = plan.order == last_end_.order && plan.amounts == last_end_.amounts;
        const RoundingEffect effect = is_known ? effect_of_last_end_ : run_.run(plan.assignments());
        return std::pair(is_safe(effect) && meets(effect, time), effect);
    };
    if (!holds_at(piece.slow_plan, piece.slow.time).first) return false;
    if (piece.slow == piece.fast) return true;
    const auto [fast_holds, effect] = holds_at(piece.fast_plan, piece.fast.time);
    if (!fast_holds || !holds_in_middle(piece)) return false;
    last_end_ = piece.fast_plan;
    effect_of_last_end_ = effect;
    return true;
}

/// For each job, the amount that shortens it by about as much as its own end. The end is rounded to
/// a power of two, so that similar plans get the same margins.
std::vector<double> PlanSteadier::units_of_margin(const AmountPlan& plan) {
    run_.run(plan.assignments());
    std::vector<double> units = run_.ends();
    for (std::size_t j = 0; j < units.size(); ++j) {
        const Job& job = problem_.jobs[j];
        const double size =
            units[j] + job.compression * job.max_resource + std::numeric_limits<double>::min();
        units[j] =
            job.compression > 0 ? std::ldexp(1, std::ilogb(size)) / job.compression : HUGE_VAL;
    }
    return units;
}

/// Moves the point to the plan with that margin.
void PlanSteadier::add_margin(Point& point, AmountPlan& plan, std::span<const double> units,
                              Margin margin) const {
    const double share = std::ldexp(1, margin.exponent);
    // The modes that a plan does not choose get no margin.
    std::vector<bool> runs(plan.amounts.size() + 1);
    for (const Index entry : plan.order) runs[entry] = true;
    for (std::size_t j = 0; j < plan.amounts.size(); ++j) {
        if (!runs[j]) continue;
        const Job& job = problem_.jobs[j];
        double& amount = plan.amounts[j];
        if (amount == job.min_resource && !margin.for_every_job) continue;
        const double more = share * units[j];
        // A job that resource hardly shortens would need much of it for little.
        if (!(job.unit_cost * more <= tol::dearest_margin * units_.span)) continue;
        const double before = std::exchange(amount, std::min(job.max_resource, amount + more));
        point.resource += job.unit_cost * (amount - before);
    }
}

std::optional<StatedPiece> PlanSteadier::with_least_margin(const StatedPiece& given) {
    // Neighbouring pieces tend to need the same margin, so most tries begin with the last one.
    if (pieces_with_margins_++ % pieces_per_fresh_try == 0 ||
        given.slow_plan.order != last_order_) {
        last_margin_ = {least_margin};
        last_order_ = given.slow_plan.order;
        margin_units_ = units_of_margin(given.slow_plan);
    }
    const auto with_margin = [&](Margin margin) -> std::optional<StatedPiece> {
        StatedPiece piece = given;
        add_margin(piece.slow, piece.slow_plan, margin_units_, margin);
        add_margin(piece.fast, piece.fast_plan, margin_units_, margin);
        piece.drop_beaten_end();
        return holds(piece) ? std::optional(std::move(piece)) : std::nullopt;
    };
    for (Margin margin = last_margin_; margin.exponent <= most_margin;
         margin = margin.for_every_job ? Margin{margin.exponent + margin_step}
                                       : Margin{margin.exponent, true}) {
        last_margin_ = margin;
        if (auto result = with_margin(margin)) return result;
    }
    return std::nullopt;
}

/// No margin helps a long run of waiting jobs that all have their maximum. Moving one of them to
/// the end lets the machine catch up. False, and nothing changes, if the plan is still not safe.
bool PlanSteadier::postpone_jobs(Point& point, AmountPlan& plan) {
    Point moved = point;
    AmountPlan changed = plan;
    add_margin(moved, changed, units_of_margin(plan), {small_margin});
    std::vector<bool> postponed(plan.amounts.size());
    double threshold = spread_to_postpone;
    run_.run(changed.assignments(), [&](std::size_t job, double spread) {
        // The machine needs a few jobs to catch up, so the next is postponed only if it does not.
        if (spread < spread_to_postpone) threshold = spread_to_postpone;
        if (spread < threshold || !may_wait_[job]) return false;
        threshold = 2 * spread;
        postponed[job] = true;
        return true;
    });
    const auto is_job = [&](Index entry) { return entry < postponed.size(); };
    for (auto first = changed.order.begin(); first != changed.order.end();) {
        const auto last = std::find_if_not(first, changed.order.end(), is_job);
        std::stable_partition(first, last, [&](Index job) { return !postponed[job]; });
        first = std::find_if(last, changed.order.end(), is_job);
    }
    const RoundingEffect effect = run_.run(changed.assignments());
    // In a plant, another order may have dearer changeovers.
    const double used = meter_(changed);
    if (!is_safe(effect) || used > units_.least + moved.resource + units_.budget_rounding(used))
        return false;
    point = {moved.resource, effect.latest};
    plan = std::move(changed);
    return true;
}

/// Adds one plan that can get no margin. If nothing makes it steady, it is stated at the longest
/// time that it can take.
void PlanSteadier::add_alone(Point point, AmountPlan plan, std::vector<StatedPiece>& pieces) {
    const std::vector<Assignment> assignments = plan.assignments();
    const RoundingEffect effect = run_.run(assignments);
    const bool is_steady = effect.is_steady(units_.rerun_slack(units_.origin));
    if (!is_steady) lucky_points_.push_back({point.resource, effect.earliest});
    if (is_steady || !postpone_jobs(point, plan)) {
        if (effect.overrun > 1 && !schedule(problem_, assignments).violations.empty()) return;
        if (!meets(effect, point.time)) point.time = effect.latest;
    }
    pieces.push_back({point, point, plan, plan});
}

/// A job that resource hardly shortens turns the last bit of a time into a large amount, so a plan
/// may use more than its point says.
void PlanSteadier::state_resource_used(StatedPiece& piece) {
    const auto restate = [&](Point& point, const AmountPlan& plan) {
        const double used = meter_(plan);
        if (used <= units_.least + point.resource + units_.budget_rounding(used) / 4) return;
        point.resource = used - units_.least;
        has_changed_ = true;
    };
    restate(piece.slow, piece.slow_plan);
    restate(piece.fast, piece.fast_plan);
    piece.drop_beaten_end();
}

std::vector<StatedPiece> PlanSteadier::steadied(StatedPiece piece) {
    state_resource_used(piece);
    std::vector<StatedPiece> pieces;
    if (holds(piece)) {
        pieces_with_margins_ = 0;
        pieces.push_back(std::move(piece));
        return pieces;
    }
    has_changed_ = true;
    std::optional<StatedPiece> whole = with_least_margin(piece);
    // A margin takes resource, but the front must still begin where every job is at its minimum.
    const bool is_point = piece.slow == piece.fast;
    if ((is_point && !whole) || (piece.slow.resource == 0 && (!whole || whole->slow.resource > 0)))
        add_alone(piece.slow, piece.slow_plan, pieces);
    if (whole) pieces.push_back(std::move(*whole));
    if (whole || is_point) return pieces;

    // The piece is a cliff, on which the last bit of an amount decides the time. Its ends remain.
    const auto add_end = [&](Point point, const AmountPlan& plan) {
        const StatedPiece end{point, point, plan, plan};
        std::optional<StatedPiece> steady = holds(end) ? end : with_least_margin(end);
        steady ? pieces.push_back(std::move(*steady)) : add_alone(point, plan, pieces);
    };
    add_end(piece.slow, piece.slow_plan);
    add_end(piece.fast, piece.fast_plan);
    return pieces;
}

}  // namespace ingot
