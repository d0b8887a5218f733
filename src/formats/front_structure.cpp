#include <algorithm>

#include "formats/front_format.hpp"
#include "ingot/error.hpp"
#include "model/lanes.hpp"
#include "model/support.hpp"

namespace ingot::io {
namespace {

void require(bool holds, const char* cause) {
    if (!holds) throw InputError(cause);
}

void check_polylines(const Front& front) {
    const bool may_jump = front.plans.kind == PlanBook::Kind::amounts;
    const auto out_of_order = [may_jump](const Point& a, const Point& b) {
        if (may_jump) return a.resource > b.resource || a.time < b.time || a == b;
        return a.resource >= b.resource || a.time <= b.time;
    };
    const auto& points = front.points;
    require(!points.empty(), "\"points\" is empty");
    require(std::adjacent_find(points.begin(), points.end(), out_of_order) == points.end(),
            "along \"points\", resource must rise and time must fall");
    require(std::is_sorted(front.lower_bound.begin(), front.lower_bound.end(),
                           [](const Point& a, const Point& b) { return a.resource < b.resource; }),
            "along \"lower_bound\", resource must not fall");
}

void check_proof(const Front& front) {
    const bool optimal = front.proof.status == Status::optimal;
    require(front.proof.gap >= 0, "\"gap\" is negative");
    require(front.absolute_error >= 0, "\"absolute_error\" is negative");
    require(optimal == (front.proof.gap <= optimal_gap), R"("status" does not agree with "gap")");
    require(optimal || !front.lower_bound.empty(), "a bounded front needs a \"lower_bound\"");
}

void check_plans(const PlanBook& plans, const Problem& problem) {
    const std::size_t job_count = problem.jobs.size();
    const std::size_t separators = lanes_in(problem) - 1;
    const std::size_t entries =
        (plans.kind == PlanBook::Kind::amounts ? count_jobs(problem) : job_count) + separators;
    const auto is_in_order = [&](std::uint32_t index) {
        return index < job_count + (separators > 0 ? 1 : 0);
    };
    const auto is_job = [job_count](std::uint32_t index) { return index < job_count; };
    require(!plans.stages.empty(), "\"stages\" is empty");
    double from = plans.stages.front().from;
    for (const PlanBook::Stage& stage : plans.stages) {
        require(stage.from >= from, "the budgets of \"stages\" must not fall");
        from = stage.from;
        require(std::all_of(stage.jobs.begin(), stage.jobs.end(), is_in_order) &&
                    std::all_of(stage.fill.begin(), stage.fill.end(), is_job),
                "a stage names a job that does not exist");
        require(plans.kind == PlanBook::Kind::allocations ||
                    stage.offset + stage.jobs.size() <= entries,
                "a stage runs past the end of the order");
    }
}

void check_amounts(const PlanBook& plans, const std::vector<Job>& jobs) {
    require(!plans.stages.front().joined, "the first stage has none before it to be joined to");
    for (const PlanBook::Stage& stage : plans.stages) {
        require(!stage.joined || stage.jobs.empty(), "a joined stage must keep the order");
        require(stage.amounts.size() == stage.fill.size(),
                "a stage must have one amount for each job that it fills");
        for (std::size_t k = 0; k < stage.fill.size(); ++k) {
            const Job& job = jobs[stage.fill[k]];
            require(stage.amounts[k] >= job.min_resource && stage.amounts[k] <= job.max_resource,
                    "a stage gives a job an amount outside its bounds");
        }
    }
}

}  // namespace

void check_structure(const Front& front) {
    validate(front.problem);
    check_polylines(front);
    check_proof(front);
    require(!front.range || front.range->low <= front.range->high, "\"range\" must not fall");
    check_plans(front.plans, front.problem);
    const bool has_amounts = front.plans.kind == PlanBook::Kind::amounts;
    const Support support = has_amounts                                  ? plant_model()
                            : front.plans.kind == PlanBook::Kind::orders ? instance_model()
                                                                         : paper_model();
    require(uses_shop(front.problem) ? !unsupported(front.problem, support) : !has_amounts,
            R"(the "kind" of its plans does not suit its problem)");
    if (has_amounts) check_amounts(front.plans, front.problem.jobs);
}

}  // namespace ingot::io
