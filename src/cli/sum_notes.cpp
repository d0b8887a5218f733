#include "cli/sum_notes.hpp"

#include <algorithm>
#include <functional>
#include <vector>

#include <fmt/format.h>

#include "model/criteria.hpp"
#include "report/on_time.hpp"
#include "solve/answers.hpp"
#include "text/text.hpp"

namespace ingot::cli {
namespace {

using report::amount_text;

/// A time, divided by the jobs' weights.
class Mean {
public:
    /// For a problem or a plan whose greatest time is `time`.
    template <class Jobs>
    Mean(const Jobs& of, double time) : of_lateness_(counts_due_times(of.criterion)) {
        if (!of_lateness_ || time > 0) mean_ = report::mean_of(of);
    }

    [[nodiscard]] bool applies() const { return mean_.total_weight > 0; }
    [[nodiscard]] double of(double time) const { return time / mean_.total_weight; }
    [[nodiscard]] std::string name() const { return of_lateness_ ? "mean late" : "mean end"; }

    /// `more` follows the figure for `time`.
    [[nodiscard]] std::string note(double time, std::string_view more, const Labels& labels) const {
        if (!applies()) return {};
        std::string counting = of_lateness_ ? ", counting those on time too" : "";
        if (mean_.weighted) {
            counting +=
                fmt::format(", {} each by its weight ({} in all)",
                            of_lateness_ ? "and" : "counting", number_text(mean_.total_weight));
        }
        return paragraph("Mean", fmt::format("on average a job {} {}{}{}",
                                             of_lateness_ ? "is late by" : "ends at",
                                             of_lateness_ ? amount_text(of(time), labels.time_unit)
                                                          : report::moment_text(of(time), labels),
                                             more, counting));
    }

private:
    bool of_lateness_;
    report::Mean mean_;
};

/// Such as "2 of 12 jobs: B by 30 min, A by 4 min", with the latest first; empty if none is late.
std::string late_jobs(const Plan& plan, const Labels& labels) {
    constexpr std::size_t most_named = 10;
    constexpr std::size_t longest_name = 24;
    std::vector<const PlannedJob*> late;
    for (const PlannedJob& job : plan.jobs) {
        if (job.late > 0) late.push_back(&job);
    }
    if (late.empty()) return {};
    std::ranges::stable_sort(late, std::greater(), &PlannedJob::late);
    const auto text_of = [&](std::size_t k) {
        return fmt::format("{} by {}{}", io::printable(late[k]->name, longest_name),
                           amount_text(late[k]->late, labels.time_unit),
                           late[k]->weight == 0 ? " (weight 0)" : "");
    };
    return fmt::format("{} of {}: {}", late.size(), counted(plan.jobs.size(), "job"),
                       io::first_names(late.size(), most_named, text_of));
}

/// Such as "; 3 jobs have no due time".
std::string undated_text(const Plan& plan) {
    const auto count = static_cast<std::size_t>(
        std::ranges::count_if(plan.jobs, [](const PlannedJob& job) { return !job.due; }));
    if (count == 0) return {};
    return fmt::format("; {} {} no due time", counted(count, "job"), count == 1 ? "has" : "have");
}

/// For a front with a plan in which `nobody` is late.
std::string on_time_text(const Front& front, const report::OnTime& on_time, std::string_view nobody,
                         const Labels& labels) {
    const double least = resource_range(front.problem).low;
    const std::string claim =
        fmt::format("{} is late with a budget of {}{}{}", nobody, budget_text(*on_time.found),
                    labels.resource_unit.empty() ? "" : " ", labels.resource_unit);
    if (*on_time.found <= least) return claim + ", the least that any plan uses";
    if (on_time.proved) return claim + ", and no less will do";
    const double possible = on_time.possible.value_or(least);
    if (front.range && front.range->low > possible)
        return claim + "; less may do, as lower budgets were not searched";
    return fmt::format("{}; as little as {} is not ruled out", claim, bound_text(possible));
}

std::string never_on_time_text(const Front& front, const report::OnTime& on_time) {
    const std::string_view order = front.problem.keep_order ? " in this order" : "";
    if (!on_time.possible) return fmt::format("some job is late{}, whatever the budget", order);
    if (front.range && *on_time.possible >= front.range->high)
        return fmt::format(
            "some job is late{} at each of these budgets; higher ones were not searched", order);
    return "every plan found has a late job, but one with none is not ruled out";
}

/// What a front of tardiness shows, and proves, about having no job late.
std::string on_time_notes(const Front& front, const Labels& labels) {
    const std::optional<report::OnTime> on_time = report::on_time(front);
    if (!on_time) return {};
    const Plan plan = Answers(Valid(front)).answer(Question::budget(front.points.back().resource));
    const std::string late = late_jobs(plan, labels);
    const std::string claim =
        on_time->found ? on_time_text(front, *on_time,
                                      late.empty() ? "no job" : "no job of weight above 0", labels)
                       : never_on_time_text(front, *on_time);
    return paragraph("On time", claim + undated_text(plan)) +
           (late.empty() ? "" : paragraph("Late", "in the fastest plan, " + late));
}

}  // namespace

std::string sum_notes(const Front& front, const Labels& labels) {
    const std::vector<Point>& points = front.points;
    const Mean mean(front.problem, points.front().time);
    const std::string other_end =
        mean.applies() && points.size() > 1
            ? fmt::format(" in the cheapest plan and {} in the fastest",
                          amount_text(mean.of(points.back().time), labels.time_unit))
            : "";
    return on_time_notes(front, labels) + mean.note(points.front().time, other_end, labels);
}

std::string sum_notes(const Plan& plan, const Labels& labels) {
    std::string mean = Mean(plan, plan.time).note(plan.time, {}, labels);
    if (!counts_due_times(plan.criterion)) return mean;
    const std::string late = late_jobs(plan, labels);
    return paragraph("Late", (late.empty() ? "no job" : late) + undated_text(plan)) + mean;
}

std::optional<Column> mean_column(const Front& front, std::span<const Point> points,
                                  const Labels& labels) {
    const Mean mean(front.problem, front.points.front().time);
    if (!mean.applies()) return std::nullopt;
    std::vector<double> means(points.size());
    std::ranges::transform(points, means.begin(), [&](Point at) { return mean.of(at.time); });
    return figures(mean.name(), labels.time_unit, means);
}

}  // namespace ingot::cli
