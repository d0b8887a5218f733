#include "methods/plant/search.hpp"

#include <algorithm>
#include <cassert>
#include <list>

#include "methods/plant/best_plans.hpp"
#include "methods/plant/conflict.hpp"
#include "methods/plant/fastest_routes.hpp"
#include "methods/plant/first_bound.hpp"
#include "methods/plant/first_routes.hpp"
#include "methods/plant/fixed_sets.hpp"
#include "methods/plant/job_states.hpp"
#include "methods/plant/lattice.hpp"
#include "methods/plant/path_steps.hpp"
#include "methods/plant/tuning.hpp"
#include "search/attempts.hpp"
#include "shop/plans/plan_search.hpp"
#include "shop/sum_bounds.hpp"
#include "shop/sums/branching.hpp"
#include "shop/sums/budgets.hpp"

namespace ingot::shop::plant {
namespace {

/// What one step hands over when its round ends.
struct StepResult {
    std::vector<Offer> offers;
    std::vector<Polyline> bounds;
};

/// Beside the search for plans, rounds of two sorts of steps: paths give a bound, and an exact
/// search is tried with ever more work. Between rounds, all learn what any has found.
class Search {
public:
    Search(const Plant& plant, const Request& request, const Effort& effort, Limits& limits)
        : plant_(plant),
          effort_(effort),
          limits_(limits),
          terms_{plant.extent_of_front(), request, tol::sum_error * plant.size_of_dues(),
                 share_of_gap * effort.enough_gap},
          most_pieces_(
              std::max(tuning::fewest_pieces,
                       static_cast<std::size_t>(tuning::pieces_times_jobs / plant.jobs()))) {
        // A plan that just meets a deadline has to count as below the line to beat.
        if (terms_.asks(Question::Kind::deadline))
            terms_.request.question->value += 3 * terms_.noise + std::numeric_limits<double>::min();
        plan_search_.emplace(plans::PlanModel(plant), terms_.extent, terms_.request, effort,
                             keeper(), limits);
        sum_bounds_.emplace(
            plans::PlanModel(plant), terms_, keeper(), [this](PolylineView line) { raise(line); },
            Prospects{.may_prove = is_small() || has_fixed_sets_}, effort.rules, limits);
    }

    Outcome finish(std::span<const Draft> starts) && {
        const auto next_round = [&] {
            if (effort_.watch) effort_.watch([&] { return outcome(); });
            return open_steps();
        };
        Attempts attempts(limits_);
        if (attempts.run([&] { start(starts); }) && terms_.request.kept.empty())
            run_rounds(next_round, effort_.threads, effort_.is_main, limits_);
        attempts.rethrow_failure();
        if (!is_exact_ && lattice_.graph == nullptr) best_.thin(most_pieces_);
        return outcome();
    }

private:
    struct TreePart {
        Tree tree;
        Range range;
    };

    [[nodiscard]] Outcome outcome() const {
        return {plans(), [best = best_](const Segment& part) { return best.drafts_of(part); },
                bound_, terms_.extent.horizon};
    }

    [[nodiscard]] const Frontier& plans() const { return best_.plans(); }
    [[nodiscard]] double first_resource() const { return plans().back().slow.resource; }
    [[nodiscard]] bool is_small() const {
        return plant_.jobs() <= tuning::jobs_of_small_plant || plant_.problem->keep_order;
    }

    void raise(PolylineView line) { bound_ = higher_of(bound_, line, Side::below); }

    void take(StepResult result) {
        for (Offer& offer : result.offers) best_.take(std::move(offer));
        for (const Polyline& line : result.bounds) raise(line);
    }

    /// Adds a plan if it keeps every limit, and with a wish also the other plans of its route.
    void offer(Route& route, std::optional<RouteWish> wish, StepResult& result) const {
        const RouteRun run = run_route(route, plant_);
        if (run.is_feasible) result.offers.push_back(offer_of_plan(route, run.point, plant_));
        if (!wish) return;
        if (!run.is_feasible) {
            // More resource may keep the deadlines, in the spans that the plan then takes.
            Route fast = route;
            for (std::vector<Stop>& lane : fast) {
                for (Stop& stop : lane) stop.share = 1;
            }
            if (!run_route(fast, plant_).is_feasible) return;
            route = std::move(fast);
        }
        wish->most_segments = most_pieces_;
        result.offers.push_back(offer_of_route(route, plant_, *wish, terms_, limits_));
    }

    void start(std::span<const Draft> starts) {
        const auto add = [&](Route route, double price, double precision) {
            StepResult result;
            offer(route, RouteWish{.price = price, .precision = precision}, result);
            take(std::move(result));
            if (unfinished_.empty() || price == 0) unfinished_ = std::move(route);
            return plans().empty() || !limits_.poll();
        };
        for (const Draft& draft : starts) {
            for (const double price : {0.0, HUGE_VAL}) add(route_of(draft, plant_), price, 0);
        }
        if (!terms_.request.kept.empty()) return;
        const KindTour tour = tour_of_kinds(plant_);
        first_routes(plant_, tour, [&](Route route, double price) {
            return add(std::move(route), price, 100 * tuning::precision_of_route);
        });
        take({.bounds = {first_bound(plant_, tour.least_resource,
                                     plans().empty() ? 0 : plans().back().slow.time)}});
    }

    /// Brings what the steps read up to date.
    void update_line() {
        best_.thin(is_exact_ || lattice_.graph != nullptr ? plans().size() : most_pieces_);
        if (effort_.is_main) limits_.reserve_for_orders(runs_of_tags(plans()));
        hull_ = hull_of(plans());
        known_ = Known(plans());
        if (terms_.request.gap_is_of_first_time && !terms_.asks(Question::Kind::deadline)) {
            // No later front begins lower, so what was enough stays enough.
            const double first =
                std::max(first_resource(), terms_.request.range ? terms_.request.range->low : 0);
            const double least = time_at(bound_, first + tol::total_shift * plant_.span);
            if (least <= terms_.extent.horizon) terms_.scale = std::max(terms_.scale, least);
        }
        const bool was_answered = to_beat_ && to_beat_->is_answered();
        to_beat_.emplace(terms_, known_);
        if (to_beat_->is_answered() != was_answered) {
            // The question now needs other plans than it did.
            trees_.clear();
            lattice_ = {};
            fixed_sets_.reset();
            is_exact_ = false;
        }
        line_ = LineToBeat(terms_.extent, plans(), terms_.request).line();
        rival_ = outline(plans(), terms_.extent.never());
    }

    /// The budgets at which the bound is not yet close enough.
    [[nodiscard]] std::optional<Range> open_budgets() const {
        Range range = to_beat_->budgets();
        // Below the first plan, a gap is the share of the resource that is undecided.
        const double undecided = first_resource() - first_possible(bound_, terms_.extent.horizon);
        if (to_beat_->is_answered() && !terms_.asks(Question::Kind::price) &&
            undecided < terms_.gap * plant_.span)
            range.low = std::max(range.low, std::min(first_resource(), range.high));
        return to_beat_->open_part(range, bound_);
    }

    /// They last until the next call.
    std::vector<Step> open_steps() {
        assert(respects_bound(plans(), bound_, optimal_gap * plant_.span, 4 * terms_.noise));
        if (time_at(bound_, plant_.span * (1 + tol::total_shift)) > terms_.extent.horizon)
            return {};
        steps_.clear();
        if (plans().empty()) {
            line_ = rival_ = {{plant_.span * (1 + tol::total_shift), terms_.extent.never()}};
            if (is_exact_) return {};
            if (plan_search_->is_turn_of_proof(plans(), bound_)) {
                add_step_to_first_plan();
                ++round_;
            }
        } else {
            update_line();
            const std::optional<Range> open = open_budgets();
            if (!open || (is_exact_ && trees_.empty())) return {};
            report_progress(*open);
            if (plan_search_->is_turn_of_proof(plans(), bound_)) {
                add_exact_steps();
                // The smallest plants are solved before a bound could help.
                if (!plant_.is_sum && (round_ > 0 || !is_small())) add_bound_steps(*open);
                if (!sum_bounds_->take_turn(steps_, {rival_, hull_, bound_, *open})) ++round_;
            }
        }
        plan_search_->add_steps(steps_);
        return std::move(steps_);
    }

    void report_progress(Range open) {
        if (!effort_.is_main) return;
        const Range known{std::clamp(first_resource(), open.low, open.high), open.high};
        limits_.set_progress(
            plant_.span > 0 ? std::max(0.0, 1 - (open.high - open.low) / plant_.span) : 0,
            to_beat_->gap(known, bound_,
                          terms_.request.gap_is_of_first_time ? hull_.front().time : 0));
    }

    /// The steps for the bound in this round.
    [[nodiscard]] double work() const {
        const int rounds =
            std::min(round_, trees_.empty() ? tuning::most_growing_rounds
                                            : tuning::rounds_beside_tree + round_ / 16);
        const double first =
            std::min(tuning::most_first_steps, tuning::first_steps_per_job * plant_.jobs());
        return (effort_.rules.split_eagerly ? 100 : first) *
               std::pow(tuning::round_growth, std::min(rounds, tuning::most_growing_rounds));
    }
    [[nodiscard]] double exact_work() const {
        return work() * (is_small() ? tuning::exact_share_if_small : tuning::exact_share);
    }

    /// `then` runs after the result has been taken.
    void add_step(std::function<void(StepResult&)> run, std::function<void()> then = {}) {
        const auto result = std::make_shared<StepResult>();
        const auto finish = [this, result, then = std::move(then)] {
            take(std::move(*result));
            if (then) then();
        };
        steps_.push_back(
            {1, std::min(round_, 8) / 2, [result, run = std::move(run)] { run(*result); }, finish});
    }

    void add_step_to_first_plan() {
        if (can_find_fastest(plant_)) return add_fastest_step();
        add_step([this, steps = exact_work()](StepResult& result) {
            if (!nearby_conflict(plant_, steps / plant_.jobs(), limits_).empty())
                result.bounds.push_back({{0, terms_.extent.never()}});
        });
    }

    void add_exact_steps() {
        if (!plant_.is_sum) {
            if (can_find_fastest(plant_)) add_fastest_step();
        } else if (has_fixed_sets_) {
            add_fixed_step();
        } else if (lattice_.graph != nullptr) {
            add_tree_steps();
        } else if (JobsLeft::can_number(plant_) && !is_lattice_hopeless_) {
            add_lattice_step();
        }
    }

    /// Under a sum, it only decides whether there is any plan.
    void add_fastest_step() {
        const auto is_complete = std::make_shared<bool>();
        const auto run = [this, steps = exact_work(), is_complete](StepResult& result) {
            const Polyline any_time{{line_.back().resource, plant_.never()}};
            const auto found = fastest_routes(plant_, plant_.is_sum ? any_time : line_, steps,
                                              effort_.rules, limits_);
            if (!found) return;
            *is_complete = true;
            for (const Route& route : found->routes)
                result.offers.push_back(offer_of_route(route, plant_, {}, terms_, limits_));
            if (plant_.is_sum && !found->plans.empty()) return;
            result.bounds.push_back(lower_of(bound_from(line_, {0, line_.back().resource}),
                                             outline(found->plans, terms_.extent.never()),
                                             Side::below));
        };
        add_step(run, [this, is_complete] {
            is_exact_ = *is_complete && (!plant_.is_sum || plans().empty());
            // With no plan before, nothing was left out, so the result holds for any question.
            if (is_exact_ && !to_beat_ && !plans().empty())
                to_beat_.emplace(terms_, Known(plans()));
        });
    }

    void add_fixed_step() {
        const double steps = std::min(work(), tuning::steps_of_fixed_turn);
        const auto run = [this, steps](StepResult& result) {
            if (!fixed_sets_) fixed_sets_.emplace(plant_, terms_.noise, effort_.rules);
            fixed_sets_->advance(to_beat_->line(), steps, limits_);
            result.bounds.push_back(fixed_sets_->bound());
            if (!fixed_sets_->is_complete()) return;
            for (Route route : fixed_sets_->routes()) offer(route, std::nullopt, result);
        };
        add_step(run, [this] {
            if (!fixed_sets_ || !fixed_sets_->is_over()) return;
            is_exact_ = has_fixed_sets_ = fixed_sets_->is_complete();
            fixed_sets_.reset();
        });
        // The first turns often finish the search, and should not wait for the search for plans.
        if (fixed_sets_) steps_.back().work = steps;
    }

    void add_lattice_step() {
        const auto lattice = std::make_shared<std::optional<Lattice>>();
        const double arcs = exact_work() / tuning::steps_per_arc;
        const auto run = [this, arcs, lattice](StepResult&) {
            *lattice = lattice_below(plant_, line_, terms_.noise, std::min(arcs, tuning::most_arcs),
                                     effort_.rules, limits_);
        };
        add_step(run, [this, arcs, lattice] {
            is_lattice_hopeless_ = !*lattice && arcs > 4 * tuning::most_arcs;
            if (!*lattice) return;
            // Below the first plan only the resource counts, so that part has a tree of its own.
            const Range all = to_beat_->budgets();
            const double first =
                std::min(all.high, hull_.front().resource * (1 - tol::worth_saving));
            const auto plant_tree = [&](Range range, double price) {
                trees_.push_back({{to_beat_->line(),
                                   {{.graph = (*lattice)->graph,
                                     .range = range,
                                     .bound = clip(bound_, range.low, range.high),
                                     .price = price}}},
                                  range});
            };
            const bool has_lower_part = all.low < first && !terms_.asks(Question::Kind::price);
            if (has_lower_part) plant_tree({all.low, first}, HUGE_VAL);
            const Range rest{has_lower_part ? first : all.low, all.high};
            plant_tree(rest, price_at(terms_, hull_,
                                      (rest.low + std::min(rest.high, hull_.back().resource)) / 2));
            lattice_ = std::move(**lattice);
            is_exact_ = true;
        });
    }

    void add_tree_steps() {
        const double steps =
            exact_work() / tuning::steps_per_visit / static_cast<double>(trees_.size());
        for (auto part = trees_.begin(); part != trees_.end(); ++part) {
            const auto run = [this, part, steps](StepResult& result) {
                auto [pieces, bounds] = search_tree(
                    part->tree, part->range, static_cast<std::size_t>(steps) + 1,
                    {*lattice_.shop, terms_, known_, *to_beat_, effort_.rules, limits_});
                result = {{offer_of_pieces(std::move(pieces), lattice_.shop, plant_)},
                          std::move(bounds)};
            };
            add_step(run, [this, part] {
                for (auto& [tree, range] : split(std::move(part->tree)))
                    trees_.insert(part, {std::move(tree), range});
                trees_.erase(part);
            });
        }
    }

    void add_bound_steps(Range open) {
        if (!effort_.rules.fire(Rule::path_prices)) return;
        const double steps = effort_.rules.split_eagerly ? tuning::most_first_steps / 8
                                                         : work() / tuning::bounds_per_round;
        const SharedState front{plant_, terms_, best_, rival_, hull_, bound_};
        for (const double budget : budgets_to_bound(front, open)) {
            const auto guess = std::make_shared<PathGuess>(guesses_.nearest_to(budget));
            const auto run = [this, front, guess, steps](StepResult& result) {
                Polyline line = raise_bound(front, *guess, steps, limits_);
                if (!line.empty()) result.bounds.push_back(std::move(line));
            };
            add_step(run, [this, guess] { guesses_.keep(*guess, plant_.span); });
        }
    }

    [[nodiscard]] plans::Keeper keeper() {
        const auto draft_at = [this](double budget) {
            return plans().empty() ? draft_of(unfinished_, plant_) : best_.draft_at(budget);
        };
        const auto prepare =
            [this](const std::vector<plans::Find>& finds) -> std::function<void()> {
            StepResult result;
            const double reach = tuning::reach_of_route * plant_.span;
            for (const auto& [draft, point, price] : finds) {
                Route route = route_of(draft, plant_);
                std::optional<RouteWish> wish;
                if (price && !limits_.stopped())
                    wish = {*price,
                            {point.resource - reach, point.resource + reach},
                            tuning::precision_of_route};
                offer(route, wish, result);
            }
            return [this, result = std::move(result)]() mutable { take(std::move(result)); };
        };
        return {draft_at, prepare};
    }

    const Plant& plant_;
    Effort effort_;
    Limits& limits_;
    ProofTerms terms_;
    std::size_t most_pieces_;
    BestPlans best_;
    /// No plan beats it.
    Polyline bound_{{0, 0}};
    /// Until a plan is known, the best attempt at one.
    Route unfinished_;

    // These follow from the best plans at the start of a round.
    Polyline line_;
    Polyline rival_;
    Polyline hull_;
    Known known_;
    std::optional<SumToBeat> to_beat_;

    int round_ = 0;
    std::vector<Step> steps_;
    PathGuesses guesses_;
    std::optional<plans::PlanSearch> plan_search_;
    std::optional<SumBounds> sum_bounds_;
    /// Whether all that is left of the exact search is in the trees.
    bool is_exact_ = false;
    bool is_lattice_hopeless_ = false;
    bool has_fixed_sets_ = FixedSets::supports(plant_);
    std::optional<FixedSets> fixed_sets_;
    Lattice lattice_;
    std::list<TreePart> trees_;
};

Outcome answer(const Plant& plant, const Request& request, const Effort& effort,
               std::span<const Draft> starts, Limits& limits) {
    return Search(plant, request, effort, limits).finish(starts);
}

std::string reason_for(const Problem& problem) {
    if (problem.keep_order)
        return "The order is given, so only the jobs' modes, open spans and amounts are searched.";
    return "A local search finds plans at every budget, and prices on the jobs bound them. A small "
           "plant is solved exactly, from the best plans for each set of jobs on each machine.";
}

}  // namespace

Method method() {
    return {
        .name = "plant", .support = plant_model(), .approach = PlantApproach{answer, reason_for}};
}

}  // namespace ingot::shop::plant
