#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/outputs.hpp"
#include "cli/search.hpp"
#include "cli/simulation_options.hpp"
#include "cli/summary.hpp"
#include "report/page/to_html.hpp"

namespace ingot::cli {
namespace {

class SolveCommand final : public StudyCommand {
public:
    Usage usage() override {
        Usage usage{
            "solve", "One plan, for a budget, a deadline or a price",
            "  ingot solve jobs.csv --budget 40\n"
            "  ingot solve jobs.csv --deadline 480 --output plan.csv\n"
            "  ingot solve shift.csv --start-time 06:00 --deadline 14:00 --output plan.xlsx\n"
            "  ingot solve jobs.csv --budget 40 --output gantt.svg --time-unit min\n"
            "  ingot solve forge.xlsx --now 09:30 --previous morning.xlsx --output noon.xlsx\n"
            "  ingot solve jobs.csv --resource-price 0.9 --time-price 120/h --resource-step 1\n"
            "  ingot solve jobs.csv --budget 40 --keep-order\n"
            "  ingot solve jobs.csv --kinds kinds.csv --budget 40\n"
            "  ingot solve jobs.csv --deadline 480 --scatter 10%\n"
            "  ingot solve front.json --price 2.5 --json"};
        input_.add_parameters(usage, {Group::question, Group::wishes, Group::search});
        search_.add_parameters(usage);
        simulation_.add_parameters(usage);
        outputs_.add_parameters(usage);
        return usage;
    }

    void run() override {
        outputs_.check(input_.paths());
        const study::Study& study = input_.read();
        const Question question = input_.question();
        const bool wants_page = outputs_.path_of(Format::html).has_value();
        const study::Answer answer =
            search_.run(input_.settings(), study.saved() != nullptr, [&](const Options& options) {
                return study::answer(study, question, options, wants_page);
            });
        deliver(study, question, answer.plan, answer.front ? &*answer.front : study.saved());
    }

    [[nodiscard]] std::string advice_on(const InfeasibleError& error,
                                        std::span<const std::string> arguments) const override {
        return input_.advice_on(error, arguments, input_.question());
    }

private:
    /// Only a page needs the front.
    void deliver(const study::Study& study, Question question, const Plan& plan,
                 const Front* front) const {
        const Problem& problem = study.problem();
        const Labels& labels = input_.labels();
        const auto simulation = simulation_.run(input_, problem, plan,
                                                question.kind == Question::Kind::deadline
                                                    ? std::optional(question.value)
                                                    : std::nullopt);
        outputs_.deliver(
            [&](Format format) {
                if (format == Format::html && front != nullptr) {
                    return to_html(Valid(*front), labels, study::budget_for(*front, question),
                                   simulation ? &*simulation : nullptr, &plan);
                }
                if (format == Format::json && simulation) return to_json(plan, labels, *simulation);
                return document(format, problem, plan, labels);
            },
            [&] {
                return plan_summary(study, question, plan,
                                    {input_.guesses_note(), outputs_.is_verbose()}) +
                       simulation_summary(simulation, plan.criterion, labels, "this plan");
            });
    }

    Search search_;
    SimulationRequest simulation_;
    Outputs outputs_;
};

}  // namespace

std::unique_ptr<Command> solve_command() { return std::make_unique<SolveCommand>(); }

}  // namespace ingot::cli
