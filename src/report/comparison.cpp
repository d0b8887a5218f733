#include "report/comparison.hpp"

#include <fmt/format.h>

#include "curve/polyline.hpp"
#include "ingot/error.hpp"
#include "report/claims.hpp"
#include "report/number_column.hpp"
#include "report/phrases.hpp"
#include "report/round_budgets.hpp"

namespace ingot::report {
namespace {

std::string gain_sentence(const Alternative& fewer, const Alternative& more, const Labels& labels) {
    const auto time = [&](double value) { return amount_text(value, labels.time_unit); };
    const auto resource = [&](double value) {
        return with_unit_after(budget_text(value), labels.resource_unit);
    };
    const study::Gain gain(*fewer.front, *more.front);
    const std::string lead =
        fmt::format("With resource {}, going from {} to {}", resource(gain.budget), fewer.machines,
                    machines_text(more));
    const bool proved = fewer.front->proof.status == Status::optimal;
    const std::string_view among =
        proved && more.front->proof.status == Status::optimal ? "" : " in the best plans found";
    if (!gain.saves_time) return fmt::format("{} saves nothing{}.", lead, among);
    const std::string saving = fmt::format(
        "{} saves {}{}: {} in place of {}. On {},", lead, time(gain.time_before - gain.time_after),
        among, number_text(gain.time_after), number_text(gain.time_before), machines_text(fewer));
    if (gain.resource_instead)
        return fmt::format("{} that takes resource {}{}.", saving, resource(*gain.resource_instead),
                           proved ? "" : " in the best plans found");
    return fmt::format("{} no {} that.", saving,
                       gain.is_out_of_reach ? "amount of resource does" : "plan found does");
}

}  // namespace

const Front& any_front(const Comparison& comparison) {
    for (const Alternative& alternative : comparison) {
        if (alternative.front) return *alternative.front;
    }
    throw InputError("the comparison has no front");
}

std::string machines_text(const Alternative& alternative) {
    return counted(alternative.machines, "machine");
}

std::string status_text(const Alternative& alternative) {
    const std::string lead = machines_text(alternative) + ": ";
    if (!alternative.front)
        return lead + (alternative.impossible ? "no plan keeps every deadline"
                                              : "no plan was found in time");
    return lead + short_claim(*alternative.front);
}

std::vector<std::string> gain_sentences(const Comparison& comparison, const Labels& labels) {
    std::vector<std::string> sentences;
    for (std::size_t k = 1; k < comparison.size(); ++k) {
        const Alternative& fewer = comparison[k - 1];
        const Alternative& more = comparison[k];
        if (fewer.front && more.front) {
            sentences.push_back(gain_sentence(fewer, more, labels));
        } else if (more.front) {
            sentences.push_back(fmt::format(
                "Going from {} to {} gives a plan that keeps every deadline, from resource {} on.",
                fewer.machines, machines_text(more),
                with_unit_after(budget_text(more.front->points.front().resource),
                                labels.resource_unit)));
        }
    }
    return sentences;
}

std::vector<std::vector<std::string>> comparison_columns(const Comparison& comparison) {
    Range range{any_front(comparison).points.front().resource, 0};
    for (const Alternative& alternative : comparison) {
        if (!alternative.front) continue;
        range = {std::min(range.low, alternative.front->points.front().resource),
                 std::max(range.high, alternative.front->points.back().resource)};
    }
    const std::vector<double> budgets = round_budgets(range);
    const auto has_plan = [](const Alternative& alternative, double budget) {
        return alternative.front && budget >= alternative.front->points.front().resource;
    };
    std::vector<double> times;
    for (const Alternative& alternative : comparison) {
        for (const double budget : budgets) {
            if (has_plan(alternative, budget))
                times.push_back(time_at(alternative.front->points, budget));
        }
    }
    const std::vector<std::string> cells = number_column(times);
    auto cell = cells.begin();
    std::vector<std::vector<std::string>> columns{number_column(budgets)};
    for (const Alternative& alternative : comparison) {
        std::vector<std::string>& column = columns.emplace_back();
        for (const double budget : budgets)
            column.push_back(has_plan(alternative, budget) ? *cell++ : "-");
    }
    return columns;
}

}  // namespace ingot::report
