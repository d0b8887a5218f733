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

class EvaluateCommand final : public Command {
public:
    Usage usage() override {
        Usage usage{"evaluate",
                    "Your own plan, and how far it is from the front",
                    "  ingot evaluate jobs.csv --plan monday.csv\n"
                    "  ingot evaluate jobs.csv --plan monday.xlsx --output faster.csv\n"
                    "  ingot evaluate jobs.csv",
                    {
                        {"--plan", "PLAN",
                         "A table of job and resource, in running order (default: the file's "
                         "order, at the minimums)",
                         [this](const std::string& path) { plan_path_ = path; }},
                        {"--plan-sheet", "NAME", "The sheet of a workbook that holds the plan",
                         [this](const std::string& text) { plan_sheet_ = text; }},
                    }};
        input_.add_parameters(usage);
        search_.add_parameters(usage);
        simulation_.add_parameters(usage);
        outputs_.add_parameters(usage);
        return usage;
    }

    void run() override {
        if (plan_path_ == "-" && std::ranges::count(input_.paths(), "-") > 0) {
            throw InputError(fmt::format("the {} and the plan cannot both come from standard input",
                                         input_.path() == "-" ? "jobs" : "changeovers or kinds"));
        }
        outputs_.check(input_.paths());
        std::optional<Source> plan_source;
        if (plan_path_) {
            outputs_.check(*plan_path_);
            plan_source = load(*plan_path_);
        }
        const study::Study& study = input_.read();
        const Labels& labels = input_.labels();
        const Problem& problem = study.problem();
        const std::vector<Assignment> plan =
            plan_source ? read(*plan_source, problem) : given_order(problem);

        const Evaluation verdict = search_.run(study, [&](const Options& options) {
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
                return input_.guesses_note() +
                       verdict_summary(
                           verdict, plan_path_.has_value(), input_.as_typed(), labels,
                           simulation_summary(simulation, problem.criterion, labels, "your plan"));
            });
    }

    [[nodiscard]] std::string advice_on(const InfeasibleError& error,
                                        std::span<const std::string> arguments) const override {
        return input_.advice_on(error, arguments);
    }

private:
    [[nodiscard]] std::vector<Assignment> read(const Source& source, const Problem& problem) const {
        PlanTable table;
        study::read_beside(
            input_.read_options(), {source, plan_sheet_, "--sheet"},
            [&](const ReadOptions& options) { table = read_plan(source, problem, options); });
        for (const std::string& warning : table.warnings) warn(warning);
        return std::move(table.assignments);
    }

    std::optional<std::string> plan_path_;
    std::optional<std::string> plan_sheet_;
    Input input_;
    Search search_;
    SimulationRequest simulation_;
    Outputs outputs_{{Format::json, Format::csv, Format::svg, Format::xlsx}};
};

}  // namespace

std::unique_ptr<Command> evaluate_command() { return std::make_unique<EvaluateCommand>(); }

}  // namespace ingot::cli
