#include "methods/priced_sets/search.hpp"

#include <cassert>
#include <list>
#include <utility>

#include "methods/priced_sets/improve.hpp"
#include "methods/priced_sets/route_front.hpp"
#include "methods/priced_sets/window.hpp"
#include "model/criteria.hpp"
#include "search/attempts.hpp"

namespace ingot::priced_sets {
namespace {

using job_sets::Step;

constexpr double first_precision = 0.002;
constexpr double first_precision_if_large = 0.02;

/// Rounds of steps. Between rounds, all learn what any has found.
class Search {
public:
    Search(const Shop& shop, Terms terms, const Purpose& purpose, const job_sets::Effort& effort,
           Limits& limits)
        : shop_(with_finite_costs(shop)),
          plain_(without_weights(shop)),
          terms_(std::move(terms)),
          effort_(effort),
          limits_(limits),
          goal_{extent_of_costs(shop), purpose, tol::sum_error * size_of_dues(shop),
                job_sets::share_of_goal * effort.goal},
          pricer_(shop_) {
        // A plan that just meets a deadline has to count as below the wanted line.
        if (goal_.asks(Question::Kind::deadline))
            goal_.purpose.question->value += 3 * goal_.noise + std::numeric_limits<double>::min();
        found_.bound = {{0, 0}};
    }

    Found finish() && {
        Attempts attempts(limits_);
        if (attempts.run([&] { start(); }))
            job_sets::run_rounds([&] { return open_steps(); }, effort_.threads, effort_.is_main,
                                 limits_);
        attempts.rethrow_failure();
        return std::move(found_);
    }

private:
    [[nodiscard]] bool is_kept() const { return !terms_.kept.empty(); }
    [[nodiscard]] const Frontier& plans() const { return found_.known.plans(); }
    [[nodiscard]] double first_resource() const { return plans().back().slow.resource; }

    void raise(PolylineView line) { found_.bound = higher_of(found_.bound, line, Side::below); }

    void start() {
        auto windows = time_windows(plain_, plain_.horizon, effort_.rules);
        if (!windows) return raise(Polyline{{0, goal_.extent.never()}});
        time_windows_ = std::move(*windows);
        double least = 0;
        for (Index j = 0; j < shop_.size(); ++j) {
            const ShopTask& task = shop_.tasks[j];
            least += std::min(task.cost_at(task.quickest_end(time_windows_[j].earliest_start)),
                              tol::largest_cost);
        }
        raise(goal_.line_below(0, least * (1 - tol::prefix_error)));
        for (const Order& order : effort_.start_from) add(order);
        for (const Order& order : is_kept() ? std::vector(1, terms_.kept)
                                            : priced_sets::first_orders(shop_, time_windows_)) {
            if (plans().empty() || !limits_.poll()) add(order);
        }
        if (plans().empty() && !shop_.has_deadlines())
            add(job_sets::topological_order(shop_), true);
        if (!is_kept()) return;
        const double fastest =
            pricer_.best(std::make_shared<const Order>(terms_.kept), 0, {}, {}).value;
        if (std::isfinite(fastest)) raise(goal_.line_below(0, fastest));
        if (plain_.has_deadlines()) learn_from(search_kept_order(plain_, terms_.kept, limits_));
    }

    /// Offers an order's plans from both ends of its front, whose modes may differ.
    void add(const Order& order, bool keeps_deadlines = false) {
        const RouteScope scope{.precision = is_large(shop_) && !is_kept() ? first_precision_if_large
                                                                          : first_precision};
        for (const double price : {HUGE_VAL, 0.0})
            add_order(found_.known, pricer_, order, price, scope, goal_, limits_);
        if (keeps_deadlines && plans().empty()) found_.overflowing = order;
    }

    /// Takes what a search without the weights knows of the least resource that keeps the
    /// deadlines.
    void learn_from(const job_sets::Found& found) {
        if (found.is_impossible(plain_)) return raise(Polyline{{0, goal_.extent.never()}});
        raise(goal_.line_at(HUGE_VAL, first_possible(found.bound, plain_.horizon)));
        if (found.plans.empty() ||
            (!plans().empty() && first_resource() <= found.plans.back().slow.resource))
            return;
        const Order& order = found.orders[found.plans.back().tag]->order();
        if (order != shared_) add(shared_ = order, true);
    }

    /// Those of the search for the least resource, or for any plan at all.
    std::vector<Step> steps_to_cheapest(double goal) {
        if (is_kept() || !plain_.has_deadlines() || time_windows_.empty()) return {};
        if (!cheapest_)
            cheapest_ = start_search(plain_, {Question::deadline(tol::largest_growth)},
                                     {.rules = effort_.rules}, limits_);
        job_sets::Found& found = cheapest_->found();
        if (!plans().empty() &&
            (found.plans.empty() || first_resource() < found.plans.back().slow.resource)) {
            const Order& order = *found_.known.piece_of(plans().back()).slow->order;
            if (order != shared_) found.offer(frontier_of(plain_, shared_ = order));
        }
        std::vector<Step> steps = cheapest_->open_steps(goal);
        learn_from(found);
        return steps;
    }

    /// They last until the next call.
    std::vector<Step> open_steps() {
        if (cheapest_) learn_from(cheapest_->found());
        assert(respects_bound(plans(), found_.bound, optimal_gap * shop_.span, 4 * goal_.noise));
        std::vector<Step> steps;
        if (!plans().empty()) aim();
        if (plans().empty() || needs_cheapest()) {
            steps =
                steps_to_cheapest(!plans().empty() && wanted_->is_answered() ? effort_.goal : 0);
            if (plans().empty()) return found_.overflowing.empty() ? steps : std::vector<Step>();
            aim();
        }
        cover_budgets();
        const double scale = terms_.scaled_by_first && !goal_.purpose.question
                                 ? time_at(hull_, wanted_->budgets().low)
                                 : goal_.scale;
        double open_resource = 0;
        for (auto window = windows_.begin(); window != windows_.end();) {
            const std::optional<Range> open = wanted_->open_part(window->range, found_.bound);
            if (!open) {
                window = windows_.erase(window);
                continue;
            }
            window->range = *open;
            open_resource += open->high - open->low;
            add_steps(window++, wanted_->gap(*open, found_.bound, scale), steps);
        }
        if (effort_.is_main && !steps.empty())
            limits_.set_progress(shop_.span > 0 ? std::max(0.0, 1 - open_resource / shop_.span) : 0,
                                 std::ranges::max_element(steps, {}, &Step::gap)->gap);
        return steps;
    }

    /// Brings what the steps read up to date.
    void aim() {
        found_.known.compact();
        if (effort_.is_main) limits_.reserve_for_orders(runs_of_tags(plans()));
        hull_ = found_.known.hull();
        if (terms_.scaled_by_first && !goal_.asks(Question::Kind::deadline)) {
            // No later front begins lower, so what was enough stays enough.
            const double first =
                std::max(first_resource(), goal_.purpose.range ? goal_.purpose.range->low : 0);
            const double least = time_at(found_.bound, first + tol::total_shift * shop_.span);
            if (least <= goal_.extent.horizon) goal_.scale = std::max(goal_.scale, least);
        }
        const bool was_answered = wanted_ && wanted_->is_answered();
        wanted_.emplace(goal_, found_.known);
        if (wanted_->is_answered() != was_answered) {
            // The question now needs other plans than it did.
            windows_.clear();
            covered_from_ = HUGE_VAL;
        }
    }

    /// The budget from which on the windows are in charge.
    [[nodiscard]] double start_of_windows() const {
        return goal_.asks(Question::Kind::price) ? 0 : first_resource() * (1 - tol::worth_saving);
    }

    [[nodiscard]] bool needs_cheapest() const {
        const double start = start_of_windows();
        return start > wanted_->budgets().low &&
               (start > wanted_->budgets().high ||
                wanted_->line().front().time >= goal_.extent.never());
    }

    /// The first budget falls as cheaper plans are found.
    void cover_budgets() {
        const double start = start_of_windows();
        if (start >= covered_from_) return;
        const auto lowest = std::ranges::find(
            windows_, covered_from_, [](const Window& window) { return window.range.low; });
        if (lowest != windows_.end() && !lowest->tree) {
            lowest->range.low = start;
        } else {
            Window& window = windows_.emplace_back(
                Window{{start, std::min(covered_from_, wanted_->budgets().high)}});
            if (is_kept()) {
                window.tree =
                    Tree{{{.graph = std::make_shared<const StateGraph>(path_of(terms_.kept)),
                           .range = window.range,
                           .bound = found_.bound,
                           .price = price_for(window.range, setting())}}};
            }
        }
        covered_from_ = start;
    }

    [[nodiscard]] Setting setting() const {
        return {shop_, time_windows_, goal_,         found_.known, *wanted_,
                hull_, found_.bound,  effort_.rules, limits_};
    }

    void add_steps(std::list<Window>::iterator window, double gap, std::vector<Step>& steps) {
        struct Result {
            Findings findings;
            std::vector<Window> next;
        };
        const auto add_step = [&](bool replaces, std::function<void(Result&)> work) {
            const auto result = std::make_shared<Result>();
            const auto finish = [this, window, replaces, result] {
                for (Piece& piece : result->findings.pieces) found_.known.offer(std::move(piece));
                for (const Polyline& bound : result->findings.bounds) raise(bound);
                if (!replaces) return;
                for (Window& next : result->next) windows_.insert(window, std::move(next));
                windows_.erase(window);
            };
            const auto settles = [this, result] {
                return std::ranges::any_of(result->findings.pieces, [&](const Piece& piece) {
                    return goal_.is_settled_by(piece.fast->point);
                });
            };
            steps.push_back({gap, window->passes,
                             [result, work = std::move(work)] { work(*result); }, finish, settles});
        };
        if (window->tree) {
            return add_step(true, [this, window](Result& result) {
                result.findings = search_tree(*window->tree, window->range, setting());
                for (auto& [tree, range] : split(std::move(*window->tree)))
                    result.next.push_back({.range = range, .tree = std::move(tree)});
            });
        }
        add_step(false, [this, window, gap](Result& result) {
            result.findings = improve(window->range, window->passes, gap, setting());
        });
        add_step(true, [this, window, gap](Result& result) {
            result.next = refine(*window, gap, setting(), result.findings);
        });
    }

    Shop shop_;
    Shop plain_;
    Terms terms_;
    job_sets::Effort effort_;
    Limits& limits_;
    Goal goal_;
    Pricer pricer_;
    /// Empty if they prove that there is no plan.
    std::vector<job_sets::TimeWindow> time_windows_;
    Found found_;
    std::optional<Wanted> wanted_;
    Polyline hull_;
    std::list<Window> windows_;
    double covered_from_ = HUGE_VAL;
    std::unique_ptr<job_sets::OpenSearch> cheapest_;
    /// The last order that the two searches have passed on.
    Order shared_;
};

}  // namespace

Method method() {
    Support support = shop_model();
    std::erase_if(support.criteria,
                  [](Criterion criterion) { return !counts_every_end(criterion); });
    return {.name = "priced-sets", .support = std::move(support), .normal_form = NormalForm::shop};
}

Found search(const Shop& shop, Terms terms, const Purpose& purpose, const job_sets::Effort& effort,
             Limits& limits) {
    return Search(shop, std::move(terms), purpose, effort, limits).finish();
}

}  // namespace ingot::priced_sets
