#include "solve/shop/amount_book.hpp"

#include <algorithm>
#include <cassert>

#include "ingot/error.hpp"
#include "model/lanes.hpp"
#include "numeric/sum.hpp"

namespace ingot {
namespace {

void check_fits(const PlanBook::Stage& stage, const AmountPlan& plan) {
    const std::size_t jobs = plan.amounts.size();
    if (stage.offset + stage.jobs.size() > plan.order.size() ||
        stage.fill.size() != stage.amounts.size() ||
        std::ranges::any_of(stage.fill, [&](Index job) { return job >= jobs; }) ||
        std::ranges::any_of(stage.jobs, [&](Index job) { return job > jobs; })) {
        throw InputError(
            "the front's plans do not fit its jobs; it has been changed since it was made");
    }
}

}  // namespace

AmountPlan AmountPlan::first_of(const Problem& problem) {
    AmountPlan plan{identity_order(problem.jobs.size())};
    plan.order.resize(problem.jobs.size() + lanes_in(problem) - 1,
                      static_cast<Index>(problem.jobs.size()));
    for (const Job& job : problem.jobs) plan.amounts.push_back(job.min_resource);
    return plan;
}

std::vector<Assignment> AmountPlan::assignments() const {
    std::vector<Assignment> result;
    result.reserve(order.size());
    std::size_t machine = 0;
    for (const Index job : order) {
        if (job < amounts.size()) {
            result.push_back({job, amounts[job], machine});
        } else {
            ++machine;
        }
    }
    return result;
}

double AmountPlan::resource(const Problem& problem) const {
    Sum sum;
    for (std::size_t j = 0; j < amounts.size(); ++j) sum += problem.jobs[j].unit_cost * amounts[j];
    return sum.value();
}

void AmountWriter::add(AmountPlan plan, double from, bool joined) {
    assert(plan.order.size() == last_.order.size() && (!joined || plan.order == last_.order));
    assert(book_.stages.empty() || book_.stages.back().from <= from);
    PlanBook::Stage stage{.from = from, .joined = joined};
    const auto first = std::ranges::mismatch(plan.order, last_.order).in1;
    if (first != plan.order.end()) {
        const auto last =
            std::mismatch(plan.order.rbegin(), plan.order.rend(), last_.order.rbegin()).first;
        stage.offset = static_cast<Index>(first - plan.order.begin());
        stage.jobs.assign(first, last.base());
    }
    for (Index j = 0; j < plan.amounts.size(); ++j) {
        if (plan.amounts[j] == last_.amounts[j]) continue;
        stage.fill.push_back(j);
        stage.amounts.push_back(plan.amounts[j]);
    }
    book_.stages.push_back(std::move(stage));
    last_ = std::move(plan);
}

AmountReader::AmountReader(const Front& front)
    : front_(front), plan_(AmountPlan::first_of(front.problem)) {}

AmountPlan AmountReader::plan_at(std::size_t stage, double budget) {
    const auto& stages = front_.plans.stages;
    for (; entered_ <= stage; ++entered_) {
        const PlanBook::Stage& next = stages[entered_];
        check_fits(next, plan_);
        std::ranges::copy(next.jobs, plan_.order.begin() + next.offset);
        for (std::size_t k = 0; k < next.fill.size(); ++k)
            plan_.amounts[next.fill[k]] = next.amounts[k];
    }
    AmountPlan plan = plan_;
    const double from = stages[stage].from;
    if (stage + 1 == stages.size() || !stages[stage + 1].joined || budget <= from) return plan;
    const PlanBook::Stage& next = stages[stage + 1];
    check_fits(next, plan);
    const double share = (budget - from) / (next.from - from);
    for (std::size_t k = 0; k < next.fill.size(); ++k) {
        double& amount = plan.amounts[next.fill[k]];
        const double end = next.amounts[k];
        const auto [low, high] = std::minmax({amount, end});
        amount = share >= 1 ? end : std::clamp(amount + share * (end - amount), low, high);
    }
    return plan;
}

}  // namespace ingot
