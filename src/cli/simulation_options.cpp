#include "cli/simulation_options.hpp"

#include <limits>

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/layout.hpp"
#include "cli/process.hpp"
#include "report/simulation_text.hpp"
#include "study/values.hpp"

namespace ingot::cli {
void SimulationRequest::add_parameters(Usage& usage) {
    usage.parameters.insert(
        usage.parameters.end(),
        {
            {"--scatter", "SHARE",
             "Simulate the plan with durations that vary this much, as in 10%",
             [this](const std::string& text) { options_.scatter = study::share_value(text); }},
            {"--runs", "N", "How many times a simulation runs the plan (default 10000)",
             [this](const std::string& text) {
                 options_.runs =
                     static_cast<std::size_t>(study::whole_value(text, 1, most_simulated_runs));
                 detail_ = "--runs";
             }},
            {"--seed", "N", "The simulation's seed (default 1)",
             [this](const std::string& text) {
                 options_.seed = static_cast<std::uint64_t>(
                     study::whole_value(text, 0, std::numeric_limits<std::int64_t>::max()));
                 detail_ = "--seed";
             }},
        });
}

std::optional<Simulation> SimulationRequest::run(const Input& input, const Problem& problem,
                                                 const Plan& plan,
                                                 std::optional<double> deadline) const {
    if (plan.jobs.empty()) return std::nullopt;
    std::ranges::for_each(
        study::plan_warnings(problem, plan, input.kinds(), input.labels().time_unit), warn);
    SimulationOptions options = options_;
    options.kinds = input.kinds();
    options.time_unit = input.labels().time_unit;
    options.deadline = deadline;
    options.interrupt = interrupted;
    if (!can_simulate(problem, options)) {
        if (!detail_.empty())
            warn(detail_ + " has no effect without --scatter, or --kinds from a fit");
        return std::nullopt;
    }
    defer_interrupts();
    // A buffer is room for the scatter, so the runs must not have it too.
    const double buffer = input.settings().buffer;
    return buffer > 0 ? simulate(study::without_buffer(problem, buffer), plan, options)
                      : simulate(problem, plan, options);
}

std::string simulation_summary(const std::optional<Simulation>& simulation, Criterion criterion,
                               const Labels& labels, std::string_view subject) {
    if (!simulation) return {};
    std::string text = "\n";
    for (const auto& [label, words] :
         report::simulation_findings(*simulation, criterion, labels, subject))
        text += paragraph(label, words);
    return text;
}

}  // namespace ingot::cli
