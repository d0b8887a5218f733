#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/layout.hpp"
#include "cli/outputs.hpp"
#include "cli/search.hpp"
#include "report/comparison.hpp"

namespace ingot::cli {
namespace {

std::string summary(const Comparison& comparison, const std::string& input, const Labels& labels) {
    const Front& any = report::any_front(comparison);
    std::vector<std::string> statuses;
    auto cells = report::comparison_columns(comparison);
    std::vector<Column> columns{{"resource", labels.resource_unit, std::move(cells.front())}};
    for (const Alternative& alternative : comparison) {
        statuses.push_back(report::status_text(alternative));
        columns.push_back({report::machines_text(alternative), labels.time_unit,
                           std::move(cells[columns.size()])});
    }
    std::string text = paragraph("Problem", fmt::format("{}; time is the {}",
                                                        counted(count_jobs(any.problem), "job"),
                                                        report::time_name(any.problem.criterion))) +
                       paragraph("Proved", fmt::format("{}", fmt::join(statuses, "; ")));
    for (const std::string& sentence : report::gain_sentences(comparison, labels))
        text += paragraph("Gain", sentence);
    const std::size_t most =
        std::find_if(comparison.rbegin(), comparison.rend(), [](const Alternative& each) {
            return each.front.has_value();
        })->machines;
    return text + "\n" + joined(table_lines(columns)) + "\n" +
           labelled_line("Next", fmt::format("ingot front {} --machines {}", input, most));
}

class CompareCommand final : public Command {
public:
    Usage usage() override {
        Usage usage{"compare", "What another machine buys, against more resource",
                    "  ingot compare jobs.csv --machines 1,2,3\n"
                    "  ingot compare jobs.csv --machines 2,3 --output machines.html"};
        input_.add_parameters(usage);
        search_.add_parameters(usage);
        outputs_.add_parameters(usage);
        return usage;
    }

    void run() override {
        outputs_.check(input_.paths());
        const study::Study& study = input_.read();
        const Labels& labels = input_.labels();
        if (study.saved() != nullptr)
            throw InputError(
                "compare needs a job table, since a saved front is for one number of machines");
        const Comparison comparison = search_.run(study, [&](const Options& options) {
            return compare_machines(study.problem(), input_.machine_counts(), options);
        });
        outputs_.deliver(
            [&](Format format) { return document(format, comparison, labels); },
            [&] { return input_.guesses_note() + summary(comparison, input_.as_typed(), labels); });
    }

    [[nodiscard]] std::string advice_on(const InfeasibleError& error,
                                        std::span<const std::string> arguments) const override {
        return input_.advice_on(error, arguments);
    }

private:
    Input input_{Input::Machines::several};
    Search search_;
    Outputs outputs_;
};

}  // namespace

std::unique_ptr<Command> compare_command() { return std::make_unique<CompareCommand>(); }

}  // namespace ingot::cli
