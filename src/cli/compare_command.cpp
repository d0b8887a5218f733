#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/layout.hpp"
#include "cli/outputs.hpp"
#include "cli/search.hpp"
#include "report/comparison.hpp"
#include "study/scenarios.hpp"

namespace ingot::cli {
namespace {

std::string summary(const Comparison& comparison, const Labels& labels) {
    std::vector<std::string> statuses;
    auto cells = report::comparison_columns(comparison);
    std::vector<Column> columns{{"resource", labels.resource_unit, std::move(cells.front())}};
    for (const Alternative& alternative : comparison) {
        statuses.push_back(report::status_text(alternative));
        columns.push_back({report::name_of(alternative), report::unit_of_time(labels),
                           std::move(cells[columns.size()])});
    }
    std::string text;
    for (const std::string& sentence : report::gain_sentences(comparison, labels))
        text += paragraph("Gain", sentence);
    const Criterion criterion = report::any_front(comparison).problem.criterion;
    return text + paragraph("Proved", fmt::format("{}", fmt::join(statuses, "; "))) +
           paragraph("Table",
                     fmt::format("the {} at each budget", report::time_name(criterion, labels))) +
           "\n" + wrapped_table(std::move(columns));
}

class CompareCommand final : public StudyCommand {
public:
    Usage usage() override {
        Usage usage{"compare", "What another machine, or any other change, buys",
                    "  ingot compare jobs.csv --machines 1,2,3\n"
                    "  ingot compare jobs.csv --machines 2,3 --output machines.html\n"
                    "  ingot compare today.xlsx repaired.xlsx saved.json --output scenarios.svg"};
        input_.add_parameters(usage, {Group::search}, true);
        search_.add_parameters(usage);
        outputs_.add_parameters(usage);
        return usage;
    }

    void run() override {
        outputs_.check(input_.paths());
        input_.files().size() > 1 ? compare_files() : compare_counts();
    }

    [[nodiscard]] std::string advice_on(const InfeasibleError& error,
                                        std::span<const std::string> arguments) const override {
        return input_.advice_on(error, arguments);
    }

private:
    void compare_counts() {
        const std::vector<std::size_t>& counts = input_.settings().machine_counts;
        if (counts.empty())
            throw InputError(
                "compare needs several files, or --machines with numbers such as 1,2,3");
        const study::Study& study = input_.read();
        if (study.saved() != nullptr)
            throw InputError(
                "compare needs a job table, since a saved front is for one number of machines");
        if (!study.problem().machine_table.empty())
            throw InputError(
                "the past is on certain machines, so their number cannot vary; compare files");
        const Comparison comparison =
            search_.run(input_.settings(), false, [&](const Options& options) {
                return compare_machines(study.problem(), counts, options);
            });
        const auto most =
            std::find_if(comparison.rbegin(), comparison.rend(),
                         [](const Alternative& each) { return each.front.has_value(); });
        deliver(
            comparison, study.labels,
            input_.guesses_note() +
                labelled_line("Next", fmt::format("ingot front {} --machines {}",
                                                  input_.as_typed("machines"), most->machines)));
    }

    void compare_files() {
        std::vector<study::Study> studies;
        for (const std::string& path : input_.files()) {
            Input other = input_.for_file(path);
            Input& own = studies.empty() ? input_ : other;
            if (!studies.empty()) own.gather();
            if (own.settings().machine_counts.size() > 1)
                throw InputError("--machines takes several numbers only with one file");
            outputs_.check(own.paths());
            studies.push_back(own.read());
        }
        std::vector<Labels> all(studies.size());
        std::ranges::transform(studies, all.begin(), &study::Study::labels);
        const Labels labels = study::common_labels(all);
        std::vector<Scenario> scenarios = study::scenarios_of(std::move(studies), input_.files());
        deliver(search_.run(
                    input_.settings(), false,
                    [&](const Options& options) { return compare(std::move(scenarios), options); }),
                labels, "");
    }

    void deliver(const Comparison& comparison, const Labels& labels,
                 const std::string& ending) const {
        outputs_.deliver([&](Format format) { return document(format, comparison, labels); },
                         [&] { return summary(comparison, labels) + ending; });
    }

    Search search_;
    Outputs outputs_;
};

}  // namespace

std::unique_ptr<Command> compare_command() { return std::make_unique<CompareCommand>(); }

}  // namespace ingot::cli
