#include "solve/shop/searcher.hpp"

#include <algorithm>

#include "methods/plant/route.hpp"
#include "model/lanes.hpp"
#include "shop/grain.hpp"
#include "solve/shop/end_marker.hpp"
#include "solve/shop/no_plan.hpp"

namespace ingot {
namespace {

class SearcherOfShop : public ShopSearcher {
public:
    SearcherOfShop(const Problem& problem, ShopApproach approach)
        : problem_(problem), approach_(approach), shop_(shop::shop_of(problem)) {
        refuse_overflow(problem, shop_);
    }

    [[nodiscard]] std::string reason() const override { return approach_.reason(problem_); }
    [[nodiscard]] double grain() const override {
        return shop::grain_of(shop::plans::PlanModel(shop_), shop_.horizon);
    }

    shop::Outcome search(shop::Request request, shop::Effort effort,
                         std::span<const std::vector<Assignment>> starts,
                         Limits& limits) const override {
        std::vector<Order> orders;
        for (const std::vector<Assignment>& plan : starts) {
            Order order = shop_.order_of(plan);
            if (!problem_.keep_order && shop_.allows(order)) orders.push_back(std::move(order));
        }
        const Order kept = identity_order(problem_.keep_order ? shop_.size() : 0);
        request.kept = kept;
        effort.start_from = orders;
        return checked(approach_.search(shop_, request, effort, limits));
    }

    shop::Outcome search_order_of(std::span<const Assignment> plan, shop::Request request,
                                  const shop::Effort& effort, Limits& limits) const override {
        const Order kept = shop_.order_of(plan);
        request.kept = kept;
        return checked(approach_.search(shop_, request, effort, limits));
    }

    /// Interchangeable machines take their lanes by each lane's first job in the table, which keeps
    /// the lanes in place from plan to plan.
    [[nodiscard]] Order book_order(const Order& order) const override {
        std::vector<Lane> lanes = lanes_of(order, shop_.size());
        if (shop_.has_interchangeable_machines()) {
            std::ranges::sort(lanes, {}, [&](Lane lane) {
                return lane.tasks.empty() ? shop_.size() : std::ranges::min(lane.tasks);
            });
        }
        lanes.resize(shop_.lanes());
        Order result;
        for (const Lane lane : lanes) {
            result.insert(result.end(), lane.tasks.begin(), lane.tasks.end());
            result.push_back(shop_.size());
        }
        result.pop_back();
        return result;
    }

    [[noreturn]] void refuse_impossible(Limits& limits) const override {
        ingot::refuse_impossible(problem_, without_weights(shop_), limits);
    }

private:
    [[nodiscard]] shop::Outcome checked(shop::Outcome outcome) const {
        if (!outcome.overflowing.empty()) refuse_costs(problem_, shop_, outcome.overflowing);
        return outcome;
    }

    const Problem& problem_;
    ShopApproach approach_;
    shop::Shop shop_;
};

class SearcherOfPlant : public ShopSearcher {
public:
    SearcherOfPlant(const Problem& problem, PlantApproach approach)
        : problem_(problem),
          approach_(approach),
          marked_(with_end_marker(problem)),
          plant_(marked_ ? *marked_ : problem) {
        refuse_overflow(plant_);
    }

    [[nodiscard]] std::string reason() const override { return approach_.reason(*plant_.problem); }
    [[nodiscard]] double grain() const override {
        return shop::grain_of(shop::plans::PlanModel(plant_), plant_.horizon);
    }

    shop::Outcome search(shop::Request request, shop::Effort effort,
                         std::span<const std::vector<Assignment>> starts,
                         Limits& limits) const override {
        const Evaluator evaluator(problem_);
        const auto is_of_order = [](const Violation& violation) {
            return violation.kind == Violation::Kind::order ||
                   violation.kind == Violation::Kind::after ||
                   violation.kind == Violation::Kind::pin;
        };
        std::vector<shop::Draft> drafts;
        for (const std::vector<Assignment>& plan : starts) {
            if (std::ranges::none_of(evaluator.run(plan).violations, is_of_order))
                drafts.push_back(draft_of(plan));
        }
        return approach_.search(plant_, request, effort, drafts, limits);
    }

    shop::Outcome search_order_of(std::span<const Assignment> plan, shop::Request request,
                                  const shop::Effort& effort, Limits& limits) const override {
        const shop::Draft draft = draft_of(plan);
        request.kept = draft.order;
        return approach_.search(plant_, request, effort, {&draft, 1}, limits);
    }

    [[nodiscard]] Order book_order(const Order& order) const override {
        // The marker and its separator come last.
        Order result(order.begin(), order.end() - (marked_ ? 2 : 0));
        for (Index& entry : result)
            entry = std::min(entry, static_cast<Index>(problem_.jobs.size()));
        return result;
    }

    [[noreturn]] void refuse_impossible(Limits& limits) const override {
        ingot::refuse_impossible(plant_, limits);
    }

private:
    [[nodiscard]] shop::Draft draft_of(std::span<const Assignment> plan) const {
        shop::plant::Route route(plant_.lanes());
        for (const auto& [row, amount, machine] : plan) {
            const Job& job = plant_.problem->jobs[row];
            const double range = job.max_resource - job.min_resource;
            route[machine].push_back(
                {static_cast<Index>(row), range > 0 ? (amount - job.min_resource) / range : 0});
        }
        if (marked_) route.back().push_back({plant_.rows() - 1});
        return shop::plant::draft_of(route, plant_);
    }

    const Problem& problem_;
    PlantApproach approach_;
    std::optional<Problem> marked_;
    shop::Plant plant_;
};

}  // namespace

std::unique_ptr<ShopSearcher> searcher_for(const Problem& problem, const Method& method) {
    if (const auto* approach = std::get_if<PlantApproach>(&method.approach))
        return std::make_unique<SearcherOfPlant>(problem, *approach);
    return std::make_unique<SearcherOfShop>(problem, std::get<ShopApproach>(method.approach));
}

}  // namespace ingot
