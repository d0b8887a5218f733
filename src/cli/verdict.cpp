#include "cli/verdict.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "cli/layout.hpp"
#include "cli/notes.hpp"
#include "model/criteria.hpp"
#include "report/claims.hpp"
#include "text/text.hpp"

namespace ingot::cli {
namespace {

using report::amount_text;

/// Such as "saves 12 min (8.5%)".
std::string saving_text(double saved, double share, std::string_view unit) {
    return fmt::format("saves {} ({:.3g}%)", amount_text(saved, unit), 100 * share);
}

std::string proof_text(const Evaluation& verdict, const Labels& labels) {
    const Plan& fastest = verdict.fastest;
    const Plan& cheapest = verdict.cheapest;
    if (study::Verdict(verdict).proved) {
        return verdict.broken.empty() ? "optimal: no plan saves more."
                                      : "optimal: no plan that keeps every limit beats these.";
    }
    std::string text = "more may be saved. With the same resource, no ";
    text += fastest.bound == fastest.time
                ? "plan is faster than the best found"
                : report::time_bound_text(fastest, "plan", labels, "the best found");
    const double least = cheapest.resource_bound.value();
    if (least == cheapest.resource)
        return text + ". In the same time, none is cheaper than the best found.";
    if (least == 0) return text + ". In the same time, a cheaper plan may exist.";
    return fmt::format("{}. In the same time, none uses less than {}.", text,
                       report::with_unit_after(bound_text(least), labels.resource_unit));
}

/// Only a proof makes it the best.
std::string_view best_name(const Plan& plan) {
    return plan.proof.status == Status::optimal ? "the best plan" : "the best plan found";
}

std::string point_of(const Plan& plan, const Labels& labels) {
    return report::point_text({plan.resource, plan.time}, plan.criterion, labels);
}

std::string faster_text(const Evaluation& verdict, const Labels& labels) {
    const Plan& plan = verdict.plan;
    const study::Verdict facts(verdict);
    const std::string best = point_of(verdict.fastest, labels);
    if (verdict.time_saved > 0) {
        return fmt::format(
            "with the same resource, {} {}: {}.", best_name(verdict.fastest),
            saving_text(verdict.time_saved, facts.share_of_time, report::unit_of_time(labels)),
            best);
    }
    if (verdict.broken.empty()) {
        return counts_due_times(plan.criterion) && plan.time == 0
                   ? "no plan can have less tardiness than none."
                   : "no plan found is faster with the same resource.";
    }
    if (facts.needs_more_resource) {
        return fmt::format(
            "no plan found keeps every limit with so little resource. The cheapest found that "
            "does: {}.",
            best);
    }
    return fmt::format(
        "with the same resource, no plan found is faster and keeps every limit. The best found: "
        "{}.",
        best);
}

std::string cheaper_text(const Evaluation& verdict, const Labels& labels) {
    const study::Verdict facts(verdict);
    const std::string best = point_of(verdict.cheapest, labels);
    if (verdict.resource_saved > 0) {
        return fmt::format(
            "in the same time, {} {}: {}.", best_name(verdict.cheapest),
            saving_text(verdict.resource_saved, facts.share_of_resource, labels.resource_unit),
            best);
    }
    if (verdict.broken.empty()) return "no plan found is cheaper in the same time.";
    if (facts.needs_more_time) {
        return fmt::format(
            "no plan found keeps every limit in so little time. The fastest found that does: {}.",
            best);
    }
    return fmt::format(
        "in the same time, no plan found is cheaper and keeps every limit. The best found: {}.",
        best);
}

std::string own_plan_text(const Evaluation& verdict, bool has_plan, const Labels& labels) {
    constexpr std::size_t longest_message = 300;
    const std::vector<BrokenLimit>& broken = verdict.broken;
    std::string what = has_plan ? "feasible" : "the file's order, at the minimums";
    if (!broken.empty()) {
        what = fmt::format("{} breaks {}", has_plan ? "not feasible, as it" : what + ",",
                           counted(broken.size(), "limit"));
    }
    std::string text =
        paragraph("Yours", fmt::format("{}: {}", what, point_of(verdict.plan, labels)));
    for (const BrokenLimit& limit : broken) {
        std::string message = io::printable(limit.message, longest_message);
        if (limit.column == "deadline" && !labels.start_clock.empty()) {
            const auto job = std::ranges::find(verdict.plan.jobs, limit.job, &PlannedJob::index);
            message += fmt::format(" ({})", report::moment_text(*job->deadline, labels));
        }
        text += paragraph("Broken", message);
    }
    return text + sum_notes(verdict.plan, labels);
}

}  // namespace

std::string verdict_summary(const Evaluation& verdict, bool has_plan, const std::string& input,
                            const Labels& labels, const std::string& simulation) {
    const Plan& plan = verdict.plan;
    std::string text =
        own_plan_text(verdict, has_plan, labels) +
        paragraph("Faster", faster_text(verdict, labels)) +
        paragraph("Cheaper", cheaper_text(verdict, labels)) +
        paragraph("Proved", proof_text(verdict, labels)) +
        paragraph("Jobs", report::jobs_text(plan.jobs.size() + plan.past.size(), plan.machines)) +
        simulation;
    if (verdict.time_saved > 0 || !verdict.broken.empty()) {
        const std::string budget = study::Verdict(verdict).needs_more_resource
                                       ? budget_text(verdict.fastest.resource)
                                       : fmt::format("{:.15g}", plan.resource);
        text +=
            "\n" + labelled_line("Next", fmt::format("ingot solve {} --budget {}", input, budget));
    }
    return text;
}

}  // namespace ingot::cli
