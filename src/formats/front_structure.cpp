#include <algorithm>

#include "formats/front_format.hpp"
#include "ingot/error.hpp"

namespace ingot::io {
namespace {

void require(bool holds, const char* cause) {
    if (!holds) throw InputError(cause);
}

void check_polylines(const Front& front) {
    const auto out_of_order = [](const Point& a, const Point& b) {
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

void check_plans(const PlanBook& plans, std::size_t job_count) {
    const auto is_job = [job_count](std::uint32_t index) { return index < job_count; };
    require(!plans.stages.empty(), "\"stages\" is empty");
    double from = plans.stages.front().from;
    for (const PlanBook::Stage& stage : plans.stages) {
        require(stage.from >= from, "the budgets of \"stages\" must not fall");
        from = stage.from;
        require(std::all_of(stage.jobs.begin(), stage.jobs.end(), is_job) &&
                    std::all_of(stage.fill.begin(), stage.fill.end(), is_job),
                "a stage names a job that does not exist");
        require(
            plans.kind != PlanBook::Kind::orders || stage.offset + stage.jobs.size() <= job_count,
            "a stage runs past the end of the order");
    }
}

}  // namespace

void check_structure(const Front& front) {
    validate(front.problem);
    check_polylines(front);
    check_proof(front);
    require(!front.range || front.range->low <= front.range->high, "\"range\" must not fall");
    check_plans(front.plans, front.problem.jobs.size());
}

}  // namespace ingot::io
