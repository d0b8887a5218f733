#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/layout.hpp"
#include "cli/outputs.hpp"
#include "cli/search.hpp"
#include "cli/summary.hpp"
#include "solve/answers.hpp"
#include "solve/search_front.hpp"

namespace ingot::cli {
namespace {

class FrontCommand final : public StudyCommand {
public:
    Usage usage() override {
        Usage usage{"front", "The whole trade-off between resource and time",
                    "  ingot front jobs.csv\n"
                    "  ingot front jobs.csv --output front.json --output report.html\n"
                    "  ingot front jobs.csv --criterion total-completion --gap 0.001\n"
                    "  ingot front jobs.csv --criterion tardiness --column due=deadline\n"
                    "  ingot generate random 200 | ingot front - --time-limit 10"};
        input_.add_parameters(usage, {Group::search});
        search_.add_parameters(usage);
        search_.add_range_parameter(usage);
        outputs_.add_parameters(usage);
        return usage;
    }

    void run() override {
        outputs_.check(input_.paths());
        study::Study& study = input_.read();
        const Front front =
            search_.run(input_.settings(), study.saved() != nullptr, [&](const Options& options) {
                if (study.saved() != nullptr) return std::get<Front>(std::move(study.content));
                if (study.problem().jobs.empty()) validate(study.problem());
                return front_taking(std::get<Problem>(std::move(study.content)), options);
            });
        deliver(front, study.labels);
    }

    [[nodiscard]] std::string advice_on(const InfeasibleError& error,
                                        std::span<const std::string> arguments) const override {
        return input_.advice_on(error, arguments, search_.highest_budget());
    }

private:
    void deliver(const Front& front, const Labels& labels) const {
        if (!input_.kinds().empty() && !front.range) {
            // The plan with the least resource has about the longest waits.
            const Question least = Question::budget(front.points.front().resource);
            const Plan plan = Answers(Valid(front)).answer(least);
            std::ranges::for_each(study::log_warnings(front.problem, plan, input_.kinds(),
                                                      labels.time_unit, "the cheapest plan"),
                                  warn);
        }
        const auto saved = outputs_.path_of(Format::json);
        outputs_.deliver(
            [&](Format format) { return document(format, front, labels); },
            [&] {
                return front_summary(
                    front, saved ? shell_word(*saved) + input_.kinds_as_typed() : input_.as_typed(),
                    labels, {input_.guesses_note(), outputs_.is_verbose()});
            });
    }

    Search search_;
    Outputs outputs_;
};

}  // namespace

std::unique_ptr<Command> front_command() { return std::make_unique<FrontCommand>(); }

}  // namespace ingot::cli
