#include <algorithm>

#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/outputs.hpp"
#include "cli/search.hpp"
#include "cli/simulation_options.hpp"
#include "cli/verdict.hpp"
#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "solve/evaluate.hpp"

namespace ingot::cli {
namespace {

class EvaluateCommand final : public StudyCommand {
public:
    Usage usage() override {
        Usage usage{"evaluate", "Your own plan, and how far it is from the front",
                    "  ingot evaluate jobs.csv --plan monday.csv\n"
                    "  ingot evaluate jobs.csv --plan monday.xlsx --output faster.csv\n"
                    "  ingot evaluate jobs.csv"};
        plan_.add_parameters(usage,
                             "A table of job and resource, in running order (default: a study's "
                             "Plan, or the file's order at the minimums)");
        input_.add_parameters(usage, {Group::search});
        search_.add_parameters(usage);
        simulation_.add_parameters(usage);
        outputs_.add_parameters(usage);
        return usage;
    }

    void run() override {
        plan_.check(input_);
        outputs_.check(input_.paths());
        if (plan_.path()) outputs_.check(*plan_.path());
        const study::Study& study = input_.read();
        const Labels& labels = input_.labels();
        const Problem& problem = study.problem();
        if (problem.jobs.empty()) validate(problem);
        const auto given = plan_.read(input_, problem, true);
        const std::vector<Assignment> plan = given ? *given : given_order(problem);

        const Evaluation verdict =
            search_.run(input_.settings(), study.saved() != nullptr, [&](const Options& options) {
                return study.saved() != nullptr ? evaluate(Valid(*study.saved()), plan)
                                                : evaluate(Valid(problem), plan, options);
            });
        const auto simulation = simulation_.run(input_, problem, verdict.plan);
        outputs_.deliver(
            [&](Format format) {
                if (format != Format::json)
                    return document(format, problem, verdict.fastest, labels);
                return simulation ? to_json(verdict, labels, *simulation)
                                  : to_json(verdict, labels);
            },
            [&] {
                return verdict_summary(
                    verdict, given.has_value(), input_.as_typed(), labels,
                    input_.guesses_note() +
                        simulation_summary(simulation, problem.criterion, labels, "your plan"));
            });
    }

    [[nodiscard]] std::string advice_on(const InfeasibleError& error,
                                        std::span<const std::string> arguments) const override {
        return input_.advice_on(error, arguments);
    }

private:
    PlanOption plan_;
    Search search_;
    SimulationRequest simulation_;
    Outputs outputs_{{Format::json, Format::csv, Format::svg, Format::xlsx}};
};

}  // namespace

std::unique_ptr<Command> evaluate_command() { return std::make_unique<EvaluateCommand>(); }

}  // namespace ingot::cli
