#include <algorithm>

#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/documents.hpp"
#include "cli/input.hpp"
#include "cli/layout.hpp"
#include "cli/outputs.hpp"
#include "cli/search.hpp"
#include "cli/unit_options.hpp"
#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "model/criteria.hpp"
#include "solve/evaluate.hpp"

namespace ingot::cli {
namespace {

using report::amount_text;

/// Such as "saves 12 min (8.5%)".
std::string saving_text(double saved, double whole, std::string_view unit) {
    return fmt::format("saves {} ({:.3g}%)", amount_text(saved, unit), 100 * saved / whole);
}

std::string proof_text(const Evaluation& verdict) {
    const Proof& time = verdict.fastest.proof;
    const Proof& resource = verdict.cheapest.proof;
    if (time.status == Status::optimal && resource.status == Status::optimal) {
        return "optimal: no plan saves more.";
    }
    return fmt::format("bounded: more may be saved, by plans up to {} faster than these.",
                       gap_text(std::max(time.gap, resource.gap)));
}

std::string verdict_summary(const Evaluation& verdict, bool has_plan, const std::string& input,
                            const Labels& labels) {
    const Plan& plan = verdict.plan;
    const auto point_of = [&](const Plan& other) {
        return report::point_text({other.resource, other.time}, labels);
    };
    const double busy = plan.time - time_origin(plan.criterion, plan.start_time, plan.jobs.size());
    const std::string faster =
        verdict.time_saved == 0
            ? "no plan found is faster with the same resource."
            : fmt::format("with the same resource, the best plan {}: {}.",
                          saving_text(verdict.time_saved, busy, labels.time_unit),
                          point_of(verdict.fastest));
    const std::string cheaper =
        verdict.resource_saved == 0
            ? "no plan found is cheaper in the same time."
            : fmt::format("in the same time, the best plan {}: {}.",
                          saving_text(verdict.resource_saved, plan.resource, labels.resource_unit),
                          point_of(verdict.cheapest));
    std::string text =
        paragraph("Problem", fmt::format("{}; time is the {}", counted(plan.jobs.size(), "job"),
                                         report::time_name(plan.criterion))) +
        paragraph("Yours",
                  fmt::format("{}: {}", has_plan ? "feasible" : "the file's order, at the minimums",
                              point_of(plan))) +
        paragraph("Faster", faster) + paragraph("Cheaper", cheaper) +
        paragraph("Proved", proof_text(verdict));
    if (verdict.time_saved > 0) {
        text += "\n" + labelled_line("Next", fmt::format("ingot solve {} --budget {:.15g}", input,
                                                         plan.resource));
    }
    return text;
}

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
        outputs_.add_parameters(usage);
        units_.add_parameters(usage);
        return usage;
    }

    void run() override {
        if (plan_path_ == "-" && std::ranges::count(input_.paths(), "-") > 0) {
            throw InputError(fmt::format("the {} and the plan cannot both come from standard input",
                                         input_.path() == "-" ? "jobs" : "changeovers"));
        }
        for (const std::string& path : input_.paths()) outputs_.check(path);
        std::optional<Source> plan_source;
        if (plan_path_) {
            outputs_.check(*plan_path_);
            plan_source = load(*plan_path_);
        }
        Labels saved_units;
        const auto content = input_.read(saved_units);
        const Labels labels = units_.labels(title_of(input_.path()), saved_units);
        const auto* saved = std::get_if<Front>(&content);
        const Problem& problem = saved != nullptr ? saved->problem : std::get<Problem>(content);
        const std::vector<Assignment> plan =
            plan_source ? read(*plan_source, problem) : given_order(problem);

        if (saved != nullptr) search_.skip();
        const Evaluation verdict =
            saved != nullptr ? evaluate(Valid(*saved), plan) : search_.evaluate(problem, plan);
        outputs_.deliver(
            [&](Format format) {
                return format == Format::json
                           ? to_json(verdict)
                           : plan_document(format, problem, verdict.fastest, labels);
            },
            [&] {
                return verdict_summary(verdict, plan_path_.has_value(), input_.as_typed(), labels);
            });
    }

private:
    [[nodiscard]] std::vector<Assignment> read(const Source& source, const Problem& problem) const {
        PlanTable table;
        input_.read_other(plan_sheet_, [&](const ReadOptions& options) {
            table = read_plan(source, problem, options);
        });
        for (const std::string& warning : table.warnings) warn(warning);
        return std::move(table.assignments);
    }

    std::optional<std::string> plan_path_;
    std::optional<std::string> plan_sheet_;
    Input input_;
    Search search_;
    Outputs outputs_{{Format::json, Format::csv, Format::svg}};
    UnitOptions units_;
};

}  // namespace

std::unique_ptr<Command> evaluate_command() { return std::make_unique<EvaluateCommand>(); }

}  // namespace ingot::cli
