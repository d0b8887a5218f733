#include "report/phrases.hpp"

#include <cmath>

#include <fmt/format.h>

#include "model/criteria.hpp"

namespace ingot::report {
namespace {

constexpr double rounding_noise = 1e-9;

/// Rounded up for a direction of 1, and down for -1.
std::string rounded_text(double value, double direction) {
    std::string shown = number_text(value);
    if (!std::isfinite(value) || direction * (io::parse_number(shown).value_or(value) - value) >= 0)
        return shown;
    const double size = std::abs(value);
    const double last_digit = std::pow(10, std::floor(std::log10(size)) - 5);
    return number_text(value +
                       direction * (size < 1e15 ? std::min(last_digit, 1.0) : last_digit) / 2);
}

}  // namespace

std::string budget_text(double budget) { return rounded_text(budget, 1); }

std::string bound_text(double bound) { return rounded_text(bound, -1); }

std::string gap_text(double gap) {
    const double percent = 100 * gap;
    const double last_digit = std::pow(10, std::floor(std::log10(percent)) - 1);
    if (!std::isnormal(last_digit)) return fmt::format("{:.3g}%", percent);
    return fmt::format("{:.3g}%", std::ceil(percent / last_digit - rounding_noise) * last_digit);
}

std::string saving_text(const Front& front, Point point) {
    const double slowest = front.points.front().time;
    const double share = (slowest - point.time) / (slowest - front.points.back().time);
    return fmt::format("{:.0f}%", std::floor(100 * share + rounding_noise));
}

std::string amount_text(double value, std::string_view unit) {
    return with_unit_after(number_text(value), unit);
}

std::string with_unit_after(std::string_view number, std::string_view unit) {
    return fmt::format("{}{}{}", number, unit.empty() ? "" : " ", unit);
}

const std::string& unit_of_time(const Labels& labels) {
    return labels.time_is_money ? labels.currency : labels.time_unit;
}

std::string money_text(double amount, const Labels& labels) {
    const bool has_cents = amount == 0 || (std::abs(amount) >= 0.1 && std::abs(amount) < 1e12);
    return with_unit_after(has_cents ? fmt::format("{:.2f}", amount) : number_text(amount),
                           labels.currency);
}

std::string measure_text(double time, const Labels& labels) {
    return labels.time_is_money ? money_text(time, labels) : amount_text(time, labels.time_unit);
}

std::optional<io::Timeline> clock_for(Criterion criterion, const Labels& labels) {
    return counts_every_end(criterion) ? std::nullopt : io::Timeline::of(labels);
}

std::string moment_text(double time, const Labels& labels) {
    const auto clock = io::Timeline::of(labels);
    return clock ? clock->text(time) : amount_text(time, labels.time_unit);
}

std::string time_text(double time, Criterion criterion, const Labels& labels) {
    const auto clock = clock_for(criterion, labels);
    const std::string text = measure_text(time, labels);
    return clock && clock->can_show(time) ? fmt::format("{} ({})", text, clock->text(time)) : text;
}

std::string point_text(Point point, Criterion criterion, const Labels& labels) {
    const auto clock = clock_for(criterion, labels);
    const std::string time = measure_text(point.time, labels);
    const std::string result =
        labels.time_is_money          ? "the penalties come to " + time
        : counts_due_times(criterion) ? "the lateness adds up to " + time
        : counts_weights(criterion)   ? "the weighted end times add up to " + time
        : counts_every_end(criterion) ? "the end times add up to " + time
        : clock && clock->can_show(point.time)
            ? fmt::format("the last job ends at {} ({})", clock->text(point.time), time)
            : "the last job ends at " + time;
    return fmt::format("{}, using {}", result, resource_text(point.resource, labels));
}

std::string resource_text(double amount, const Labels& labels) {
    return amount_text(amount,
                       labels.resource_unit.empty() ? "of the resource" : labels.resource_unit);
}

std::string with_unit(std::string_view name, std::string_view unit) {
    return unit.empty() ? std::string(name) : fmt::format("{} ({})", name, unit);
}

std::string_view time_name(Criterion criterion, const Labels& labels) {
    return labels.time_is_money ? "penalty" : names_of(criterion).noun;
}

std::string mean_name(Criterion criterion, study::Mean mean) {
    return std::string(mean.weighted ? "Weighted mean " : "Mean ") +
           (counts_due_times(criterion) ? "tardiness" : "end");
}

std::string jobs_text(std::size_t jobs, std::size_t machines) {
    return counted(jobs, "job") + (machines > 1 ? " on " + counted(machines, "machine") : "");
}

std::string jobs_text(const Problem& problem) {
    return jobs_text(count_jobs(problem) + problem.past.size(), problem.machines);
}

}  // namespace ingot::report
