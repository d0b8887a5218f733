#include "report/comparison.hpp"

#include <fmt/format.h>

#include "curve/polyline.hpp"
#include "ingot/error.hpp"
#include "report/claims.hpp"
#include "report/number_column.hpp"
#include "report/phrases.hpp"
#include "report/round_budgets.hpp"
#include "text/text.hpp"

namespace ingot::report {
namespace {

std::string change_text(const Alternative& from, const Alternative& to) {
    return fmt::format("from {} to {}",
                       from.name.empty() ? std::to_string(from.machines) : name_of(from),
                       name_of(to));
}

std::string gain_sentence(const Alternative& fewer, const Alternative& more, const Labels& labels) {
    const auto time = [&](double value) { return measure_text(value, labels); };
    const auto resource = [&](double value) {
        return with_unit_after(budget_text(value), labels.resource_unit);
    };
    const study::Gain gain(*fewer.front, *more.front);
    const std::string lead =
        fmt::format("With resource {}, going {}", resource(gain.budget), change_text(fewer, more));
    const bool proved = fewer.front->proof.status == Status::optimal;
    const std::string_view among =
        proved && more.front->proof.status == Status::optimal ? "" : " in the best plans found";
    if (!more.name.empty() && study::Gain(*more.front, *fewer.front).saves_time) {
        return fmt::format("{} costs {}{}: {} in place of {}.", lead,
                           time(gain.time_after - gain.time_before), among,
                           number_text(gain.time_after), number_text(gain.time_before));
    }
    if (!gain.saves_time) return fmt::format("{} saves nothing{}.", lead, among);
    const std::string saving = fmt::format(
        "{} saves {}{}: {} in place of {}. {} {},", lead, time(gain.time_before - gain.time_after),
        among, number_text(gain.time_after), number_text(gain.time_before),
        fewer.name.empty() ? "On" : "In", name_of(fewer));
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

std::string name_of(const Alternative& alternative) {
    return alternative.name.empty() ? counted(alternative.machines, "machine")
                                    : io::printable(alternative.name);
}

std::string_view subject_of(const Comparison& comparison) {
    return comparison.front().name.empty() ? "machines against resource" : "scenarios compared";
}

std::string status_text(const Alternative& alternative) {
    const std::string lead = name_of(alternative) + ": ";
    if (!alternative.front)
        return lead + (alternative.impossible ? "no plan keeps every deadline"
                                              : "no plan was found in time");
    return lead + short_claim(*alternative.front);
}

std::vector<std::string> gain_sentences(const Comparison& comparison, const Labels& labels) {
    std::vector<std::string> sentences;
    for (std::size_t k = 1; k < comparison.size(); ++k) {
        const Alternative& fewer = comparison[comparison[k].name.empty() ? k - 1 : 0];
        const Alternative& more = comparison[k];
        if (fewer.front && more.front) {
            sentences.push_back(gain_sentence(fewer, more, labels));
        } else if (more.front) {
            sentences.push_back(
                fmt::format("Going {} gives a plan that keeps every deadline, from resource {} on.",
                            change_text(fewer, more),
                            with_unit_after(budget_text(more.front->points.front().resource),
                                            labels.resource_unit)));
        }
    }
    for (const Alternative& each : comparison) {
        if (labels.prices && each.front)
            sentences.push_back(
                fmt::format("{}: {}.", name_of(each), least_cost_text(*each.front, labels)));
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
