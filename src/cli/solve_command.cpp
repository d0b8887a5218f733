#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/outputs.hpp"
#include "cli/question_options.hpp"
#include "cli/search.hpp"
#include "cli/simulation_options.hpp"
#include "cli/summary.hpp"
#include "curve/polyline.hpp"
#include "report/page/to_html.hpp"
#include "solve/answers.hpp"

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

/// Whether one answer to a question is better than another, or as good and closer to a proof.
bool is_better(const Plan& one, const Plan& other, Question question) {
    const auto rank = [&](const Plan& plan) {
        const double price = question.kind == Question::Kind::price ? question.value : 0;
        const double aim = question.kind == Question::Kind::deadline
                               ? plan.resource
                               : plan.time + price * plan.resource;
        return std::tuple(plan.proof.status, aim, plan.resource, plan.time, plan.proof.gap);
    };
    return rank(one) < rank(other);
}

class SolveCommand final : public Command {
public:
    Usage usage() override {
        Usage usage{
            "solve", "One plan, for a budget, a deadline or a price",
            "  ingot solve jobs.csv --budget 40\n"
            "  ingot solve jobs.csv --deadline 480 --output plan.csv\n"
            "  ingot solve shift.csv --start-time 06:00 --deadline 14:00 --output plan.xlsx\n"
            "  ingot solve jobs.csv --budget 40 --output gantt.svg --time-unit min\n"
            "  ingot solve jobs.csv --budget 40 --keep-order\n"
            "  ingot solve jobs.csv --kinds kinds.csv --budget 40\n"
            "  ingot solve jobs.csv --deadline 480 --scatter 10%\n"
            "  ingot solve front.json --price 2.5 --json"};
        questions_.add_parameters(usage);
        input_.add_parameters(usage);
        search_.add_parameters(usage);
        simulation_.add_parameters(usage);
        outputs_.add_parameters(usage);
        return usage;
    }

    void run() override {
        questions_.check();
        outputs_.check(input_.paths());
        auto content = input_.read();
        const Question question = questions_.settle(input_);
        if (const auto* saved = std::get_if<Front>(&content)) {
            search_.skip();
            answer_from(*saved, question);
        } else if (outputs_.path_of(Format::html)) {
            answer_with_page(std::get<Problem>(content), question);
        } else {
            const auto& problem = std::get<Problem>(content);
            deliver(problem, question, search_.solve(problem, question), nullptr);
        }
    }

    [[nodiscard]] std::string advice_on(const InfeasibleError& error,
                                        std::span<const std::string> arguments) const override {
        return input_.advice_on(error, arguments, questions_.question());
    }

private:
    void answer_from(const Front& front, Question question) const {
        deliver(front.problem, question, Answers(Valid(front)).answer(question), &front);
    }

    /// A page shows the whole front, but asking for one must not change a proved answer. So the
    /// question has its own search first, and the front's plan is taken only if that is unproved.
    void answer_with_page(const Problem& problem, Question question) const {
        std::optional<Plan> plan;
        try {
            plan = search_.solve(problem, question, 0.5);
        } catch (const UndecidedError&) {
            plan.reset();
        }
        const Front front = search_.front(problem, plan ? &*plan : nullptr);
        if (!plan || plan->proof.status != Status::optimal ||
            plan->proof.stop_reason != StopReason::finished) {
            try {
                Plan other = Answers(Valid(front)).answer(question);
                if (!plan || !is_better(*plan, other, question)) plan = std::move(other);
            } catch (const UndecidedError&) {
                if (!plan) throw;
            }
        }
        deliver(problem, question, *plan, &front);
    }

    /// Only a page needs the front.
    void deliver(const Problem& problem, Question question, const Plan& plan,
                 const Front* front) const {
        const Labels& labels = input_.labels();
        const auto simulation = simulation_.run(input_, problem, plan,
                                                question.kind == Question::Kind::deadline
                                                    ? std::optional(question.value)
                                                    : std::nullopt);
        outputs_.deliver(
            [&](Format format) {
                if (format == Format::html && front != nullptr) {
                    return to_html(
                        Valid(*front), labels,
                        std::max(budget_for(*front, question), front->points.front().resource),
                        simulation ? &*simulation : nullptr, &plan);
                }
                if (format == Format::json && simulation) return to_json(plan, labels, *simulation);
                return document(format, problem, plan, labels);
            },
            [&] {
                return input_.guesses_note() + plan_summary(problem, question, plan, labels) +
                       simulation_summary(simulation, plan.criterion, labels, "this plan");
            });
    }

    QuestionOptions questions_;
    Input input_;
    Search search_;
    SimulationRequest simulation_;
    Outputs outputs_;
};

}  // namespace

std::unique_ptr<Command> solve_command() { return std::make_unique<SolveCommand>(); }

}  // namespace ingot::cli
