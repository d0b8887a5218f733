#include "solve/shop/amount_book.hpp"

#include <algorithm>
#include <cassert>

#include "ingot/error.hpp"
#include "model/lanes.hpp"
#include "model/modes.hpp"
#include "model/past.hpp"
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
    const Modes modes(problem.jobs);
    AmountPlan plan{
        Order(modes.jobs() + lanes_in(problem) - 1, static_cast<Index>(problem.jobs.size()))};
    for (std::size_t job = 0; job < modes.jobs(); ++job)
        plan.order[job] = static_cast<Index>(modes.first_row(job));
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

ResourceMeter::ResourceMeter(const Problem& problem) : problem_(problem) {
    if (uses_plant(problem)) changeovers_.emplace(problem);
}

double ResourceMeter::operator()(const AmountPlan& plan) const {
    const std::vector<Job>& jobs = problem_.jobs;
    Sum sum(resource_of_past(problem_));
    if (!changeovers_) {
        for (std::size_t j = 0; j < jobs.size(); ++j) sum += jobs[j].unit_cost * plan.amounts[j];
        return sum.value();
    }
    for (const Lane lane : lanes_of(plan.order, static_cast<Index>(jobs.size()))) {
        // A front that was edited may have too many lanes, which running its plan then shows.
        const std::size_t machine = std::min<std::size_t>(lane.machine, problem_.machines - 1);
        Changeovers::Kind last = changeovers_->first_kind(machine);
        for (const Index j : lane.tasks) {
            const Changeovers::Kind kind = changeovers_->kind_of(j);
            sum += jobs[j].unit_cost * plan.amounts[j];
            sum += jobs[j].base_resource;
            sum += changeovers_->on(machine).resource(std::exchange(last, kind), kind);
        }
    }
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
