#include "report/day_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/phrases.hpp"
#include "text/text.hpp"

namespace ingot {
namespace report {
namespace {

constexpr std::size_t most_named = 10;

std::string names_text(const std::vector<std::string>& names) {
    return io::first_names(names.size(), most_named,
                           [&](std::size_t k) { return io::printable(names[k], 24); });
}

/// What a plan loses against another, in what the question asks for. Empty if nothing.
std::string loss_text(const PassedOver& plan, const PassedOver& other, Question question,
                      const Labels& labels) {
    const bool by_cost = question.kind == Question::Kind::price;
    const Prices prices =
        by_cost && labels.prices && least_cost(*labels.prices).value == question.value
            ? *labels.prices
        : question.kind == Question::Kind::deadline ? Prices{1, 0}
                                                    : Prices{by_cost ? question.value : 0, 1};
    const double base = prices.cost_of({other.resource, other.time});
    const double loss = prices.cost_of({plan.resource, plan.time}) - base;
    if (loss <= optimal_gap * std::abs(base)) return {};
    const std::string amount = by_cost && prices == labels.prices ? money_text(loss, labels)
                               : prices.time == 0                 ? resource_text(loss, labels)
                                                                  : measure_text(loss, labels);
    return base > 0 ? fmt::format("{} ({})", amount, gap_text(loss / base)) : amount;
}

std::string past_text(const Plan& plan, const Labels& labels) {
    const auto running =
        std::ranges::count(plan.past, PlannedJob::State::running, &PlannedJob::state);
    return fmt::format(
        "at {}: {} done, {} running and {} still to start. The figures cover the whole day.",
        moment_text(*plan.now, labels),
        counted(plan.past.size() - static_cast<std::size_t>(running), "job"), running,
        plan.jobs.size());
}

std::string moved_text(const Plan& plan, Question question, const Labels& labels) {
    const std::vector<std::string>& moved = *plan.moved;
    std::string text = moved.empty()
                           ? "no job changes its machine or its turn."
                           : fmt::format("{} of the {} still to start: {}.", moved.size(),
                                         counted(plan.jobs.size(), "job"), names_text(moved));
    if (!plan.unrestrained) return text;
    const std::string loss =
        loss_text({plan.time, plan.resource}, *plan.unrestrained, question, labels);
    if (loss.empty()) return text + " Staying this close costs nothing.";
    return fmt::format(
        "{} Staying this close costs {} against the best plan found, which moves {}.", text, loss,
        counted(plan.unrestrained->moved, "job"));
}

std::string wait_text(const Explanation::Wait& wait, const Explanation& explanation,
                      const Labels& labels) {
    using enum Explanation::Wait::Cause;
    const std::string time = length_text(wait.time, labels);
    switch (wait.cause) {
        case jobs_before:
            return fmt::format("{} for the jobs before it ({})", time,
                               names_text(explanation.jobs_before));
        case changeover:
            return time + " for changeovers";
        case downtime:
            return time + " for downtime to pass";
        case machine_not_free:
            return time + " for its machine to become free";
        case now:
            break;
    }
    return time + " in which its machine stood idle, before now";
}

std::string waits_text(const Explanation& explanation, const Labels& labels) {
    const PlannedJob& job = explanation.job;
    const std::string arrival =
        job.release ? fmt::format("it arrives at {}, and ", moment_text(*job.release, labels))
                    : "it ";
    if (explanation.waits.empty()) return arrival + "starts at once.";
    std::vector<std::string> parts;
    parts.reserve(explanation.waits.size());
    for (const Explanation::Wait& wait : explanation.waits)
        parts.push_back(wait_text(wait, explanation, labels));
    return fmt::format("{}waits {}.{}", arrival, fmt::join(parts, "; "),
                       explanation.lost > 0 ? fmt::format(" The wait makes it take {} longer.",
                                                          length_text(explanation.lost, labels))
                                            : "");
}

std::string effect_text(const Explanation::Cure& cure, const Labels& labels) {
    const std::string_view measure = time_name(cure.plan.criterion, labels);
    std::string text =
        cure.more_time == 0
            ? fmt::format("The {} stays as it is.", measure)
            : fmt::format("The {} {} by {}.", measure, cure.more_time > 0 ? "rises" : "falls",
                          measure_text(std::abs(cure.more_time), labels));
    if (!labels.prices) return text;
    const double cost = labels.prices->cost_of({cure.more_resource, cure.more_time});
    return fmt::format("{} In all, that {} {}.", text, cost >= 0 ? "costs" : "saves",
                       money_text(std::abs(cost), labels));
}

std::string resource_cure_text(const Explanation::Cure& cure, const Labels& labels) {
    return fmt::format("{}, and no other job suffers. {}",
                       cure.more_resource > 0
                           ? "use another " + resource_text(cure.more_resource, labels)
                           : "rearrange the plan, with no more resource",
                       effect_text(cure, labels));
}

std::string delay_cure_text(const Explanation::Cure& cure, const Labels& labels) {
    constexpr std::size_t most_delays = 6;
    const std::string delays = io::first_names(cure.later.size(), most_delays, [&](std::size_t k) {
        const auto& [job, by, late] = cure.later[k];
        return fmt::format(
            "{} by {}{}", io::printable(job, 24), length_text(by, labels),
            late > 0 ? fmt::format(" (then {} late)", length_text(late, labels)) : "");
    });
    return fmt::format(
        "with {}, {}. {}",
        cure.more_resource > 0 ? "another " + resource_text(cure.more_resource, labels)
                               : "no more resource",
        cure.later.empty() ? "rearrange the plan so that no job ends later" : "delay " + delays,
        effect_text(cure, labels));
}

}  // namespace

std::string length_text(double time, const Labels& labels) {
    const double rounded = std::abs(time) >= 100
                               ? std::round(time)
                               : io::parse_number(fmt::format("{:.3g}", time)).value_or(time);
    return amount_text(rounded, labels.time_unit);
}

std::vector<Statement> day_statements(const Plan& plan, Question question, const Labels& labels) {
    std::vector<Statement> statements;
    if (const auto& prices = labels.prices) {
        statements.emplace_back(
            "Cost", fmt::format("{} in all: {} for the resource, and {} {}",
                                money_text(prices->cost_of({plan.resource, plan.time}), labels),
                                money_text(prices->resource * plan.resource, labels),
                                money_text(prices->time * plan.time, labels),
                                labels.time_is_money ? "in penalties" : "for the time"));
    }
    if (plan.now) statements.emplace_back("Now", past_text(plan, labels));
    if (plan.moved) statements.emplace_back("Moved", moved_text(plan, question, labels));
    if (plan.unrounded) {
        const std::string loss =
            loss_text(plan.unrestrained.value_or(PassedOver{plan.time, plan.resource}),
                      *plan.unrounded, question, labels);
        statements.emplace_back("Steps",
                                "amounts in whole steps cost " +
                                    (loss.empty() ? "nothing" : loss + " against free amounts"));
    }
    return statements;
}

std::vector<Statement> explanation_statements(const Explanation& explanation,
                                              const Labels& labels) {
    const PlannedJob& job = explanation.job;
    const std::optional<double> target = explanation.target;
    const bool has_started = job.state != PlannedJob::State::planned;
    const std::string verdict =
        !target ? ""
        : explanation.misses_target
            ? fmt::format(", which is {} after {}", length_text(job.end - *target, labels),
                          moment_text(*target, labels))
            : ", in time for " + moment_text(*target, labels);
    std::vector<Statement> statements{
        {"Job", fmt::format("{} {} on {} from {} to {}{}.", io::printable(job.name),
                            job.state == PlannedJob::State::done ? "ran" : "runs",
                            job.machine_name.empty() ? fmt::format("machine {}", job.machine + 1)
                                                     : io::printable(job.machine_name),
                            moment_text(job.start, labels), moment_text(job.end, labels), verdict)},
        {"Why", waits_text(explanation, labels)}};
    if (!explanation.misses_target) return statements;
    const auto& [resource, delays] = std::tie(explanation.with_resource, explanation.with_delays);
    if (resource) statements.emplace_back("Cure", resource_cure_text(*resource, labels));
    if (delays) statements.emplace_back(resource ? "Or" : "Cure", delay_cure_text(*delays, labels));
    if (delays && !resource)
        statements.back().second += " No cure was found with more resource alone.";
    if (resource || delays) return statements;
    statements.emplace_back(
        "Cure", has_started ? "none, since it has started."
                : explanation.earliest_end > target
                    ? fmt::format("none. Even if it went first, with all of its resource, it could "
                                  "not end before {}.",
                                  moment_text(*explanation.earliest_end, labels))
                    : "none was found that keeps the pins and the other jobs' deadlines.");
    return statements;
}

}  // namespace report

std::string to_text(const Explanation& explanation, const Labels& labels) {
    std::string text;
    for (const auto& [label, words] : report::explanation_statements(explanation, labels))
        text += fmt::format("{}: {}\n", label, words);
    return text;
}

}  // namespace ingot
