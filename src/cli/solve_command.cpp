#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/outputs.hpp"
#include "cli/search.hpp"
#include "cli/summary.hpp"
#include "cli/values.hpp"
#include "ingot/error.hpp"

namespace ingot::cli {
namespace {

class SolveCommand final : public Command {
public:
    Usage usage() override {
        Usage usage{"solve",
                    "One plan, for a budget, a deadline or a price",
                    "  ingot solve jobs.csv --budget 40\n"
                    "  ingot solve jobs.csv --deadline 480 --output plan.csv\n"
                    "  ingot solve jobs.csv --budget 40 --keep-order\n"
                    "  ingot solve front.json --price 2.5 --json",
                    {
                        {"--budget", "R", "The fastest plan that uses at most R",
                         ask(Question::budget, number_value)},
                        {"--deadline", "T", "The cheapest plan whose time is at most T",
                         ask(Question::deadline, number_value)},
                        {"--price", "L", "The plan with the least time + L * resource",
                         ask(Question::price, non_negative_value)},
                    }};
        input_.add_parameters(usage);
        search_.add_parameters(usage);
        outputs_.add_parameters(usage);
        return usage;
    }

    void run() override {
        if (questions_.size() != 1) {
            throw InputError("solve needs exactly one of --budget, --deadline and --price");
        }
        outputs_.check(input_.path());
        const auto content = input_.read();
        if (const auto* saved = std::get_if<Front>(&content)) {
            search_.skip();
            deliver(saved->problem, solve(*saved, questions_[0]));
        } else {
            const auto& problem = std::get<Problem>(content);
            deliver(problem, search_.solve(problem, questions_[0]));
        }
    }

private:
    std::function<void(const std::string&)> ask(Question (*question)(double),
                                                double (*parse)(std::string_view)) {
        return [=, this](const std::string& text) { questions_.push_back(question(parse(text))); };
    }

    void deliver(const Problem& problem, const Plan& plan) const {
        outputs_.deliver(plan, [&] { return plan_summary(problem, questions_[0], plan); });
    }

    std::vector<Question> questions_;
    Input input_;
    Search search_;
    Outputs outputs_;
};

}  // namespace

std::unique_ptr<Command> solve_command() { return std::make_unique<SolveCommand>(); }

}  // namespace ingot::cli
