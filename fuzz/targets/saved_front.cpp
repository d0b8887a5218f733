#include <cmath>
#include <numeric>

#include "formats/front_format.hpp"
#include "ingot/io.hpp"
#include "ingot/solve.hpp"
#include "targets/targets.hpp"

namespace ingot::fuzz {
namespace {

/// The front may lie, so a refusal is fine. A plan must be one that really runs as it says.
bool answers(const Front& front, Question question) {
    Plan plan;
    try {
        plan = solve(front, question);
    } catch (const InternalError&) {
        throw;
    } catch (const Error&) {
        return false;
    }
    std::vector<Assignment> assignments;
    assignments.reserve(plan.jobs.size());
    for (const PlannedJob& job : plan.jobs)
        assignments.push_back({job.index, job.resource, job.machine});
    const Plan rerun = run_plan(front.problem, assignments);
    expect(rerun.time == plan.time && rerun.resource == plan.resource, "a plan runs as it says");
    expect(std::isfinite(plan.time) && std::isfinite(plan.proof.gap), "a plan can be written");
    if (question.kind == Question::Kind::budget) {
        // A budget near 0 has the rounding of the whole range.
        const double rounding = 1e-9 * question.value + 1e-12 * resource_range(front.problem).high;
        expect(plan.resource <= question.value + rounding + 1e-300, "a plan keeps its budget");
    }
    return true;
}

}  // namespace

bool saved_front(std::string_view bytes) {
    const Source source{"front.json", std::string(bytes)};
    io::UnverifiedFront saved;
    if (!accepts(source.name, [&] { saved = io::parse_front(source); })) return false;
    expect(accepts(source.name, [&] { read_front(source); }) ==
               (saved.checksum == io::checksum(saved.front)),
           "a well-formed front opens if, and only if, its checksum is right");

    // Writing it again gives it the right checksum, which no mutation would find.
    Labels labels;
    const Front front = read_front({source.name, to_json(saved.front, saved.labels)}, labels);
    expect(labels.time_zone == saved.labels.time_zone, "a front keeps its clock");
    expect(front == saved.front, "a front reads back equal");

    const Point first = front.points.front();
    const Point last = front.points.back();
    bool answered = false;
    for (const Question question :
         {Question::budget(first.resource), Question::budget(last.resource),
          Question::budget(std::midpoint(first.resource, last.resource)),
          Question::budget(front.plans.stages.back().from), Question::deadline(last.time),
          Question::deadline(std::midpoint(first.time, last.time)), Question::deadline(0),
          Question::price(0), Question::price(2.5)}) {
        answered |= answers(front, question);
    }
    return answered;
}

}  // namespace ingot::fuzz
