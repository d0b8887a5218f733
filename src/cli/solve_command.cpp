#include "cli/command.hpp"
#include "cli/documents.hpp"
#include "cli/input.hpp"
#include "cli/outputs.hpp"
#include "cli/search.hpp"
#include "cli/summary.hpp"
#include "cli/unit_options.hpp"
#include "cli/values.hpp"
#include "curve/polyline.hpp"
#include "ingot/error.hpp"

namespace ingot::cli {
namespace {

/// The point of the front from which `solve` takes its answer.
double budget_for(const Front& front, Question question) {
    switch (question.kind) {
        case Question::Kind::deadline:
            return resource_at(front.points, question.value);
        case Question::Kind::price:
            return cheapest_vertex(front.points, question.value).resource;
        case Question::Kind::budget:
            break;
    }
    return question.value;
}

class SolveCommand final : public Command {
public:
    Usage usage() override {
        Usage usage{"solve",
                    "One plan, for a budget, a deadline or a price",
                    "  ingot solve jobs.csv --budget 40\n"
                    "  ingot solve jobs.csv --deadline 480 --output plan.csv\n"
                    "  ingot solve jobs.csv --budget 40 --output gantt.svg --time-unit min\n"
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
        units_.add_parameters(usage);
        return usage;
    }

    void run() override {
        if (questions_.size() != 1) {
            throw InputError("solve needs exactly one of --budget, --deadline and --price");
        }
        outputs_.check(input_.path());
        Labels saved_units;
        const auto content = input_.read(saved_units);
        const Labels labels = units_.labels(title_of(input_.path()), saved_units);
        if (const auto* saved = std::get_if<Front>(&content)) {
            search_.skip();
            answer_from(*saved, labels);
        } else if (outputs_.path_of(Format::html)) {
            // A page shows the whole front, and must open at the plan that is printed.
            answer_from(search_.front(std::get<Problem>(content)), labels);
        } else {
            const auto& problem = std::get<Problem>(content);
            const Plan plan = search_.solve(problem, questions_[0]);
            outputs_.deliver(
                [&](Format format) { return plan_document(format, problem, plan, labels); },
                [&] { return plan_summary(problem, questions_[0], plan, labels); });
        }
    }

private:
    std::function<void(const std::string&)> ask(Question (*question)(double),
                                                double (*parse)(std::string_view)) {
        return [=, this](const std::string& text) { questions_.push_back(question(parse(text))); };
    }

    void answer_from(const Front& front, const Labels& labels) const {
        const Question question = questions_[0];
        const Plan plan = solve(front, question);
        const double budget = budget_for(front, question);
        outputs_.deliver(
            [&](Format format) {
                return format == Format::html ? to_html(front, labels, budget)
                                              : plan_document(format, front.problem, plan, labels);
            },
            [&] { return plan_summary(front.problem, question, plan, labels); });
    }

    std::vector<Question> questions_;
    Input input_;
    Search search_;
    Outputs outputs_;
    UnitOptions units_;
};

}  // namespace

std::unique_ptr<Command> solve_command() { return std::make_unique<SolveCommand>(); }

}  // namespace ingot::cli
