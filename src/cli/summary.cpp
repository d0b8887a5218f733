#include "cli/summary.hpp"

#include <cmath>

#include <fmt/format.h>

#include "cli/layout.hpp"
#include "curve/polyline.hpp"
#include "io/number.hpp"
#include "io/text.hpp"

namespace ingot::cli {
namespace {

std::string time_name(Criterion criterion) {
    return criterion == Criterion::makespan ? "makespan" : "total completion time";
}

std::string_view stop_text(StopReason reason) {
    switch (reason) {
        case StopReason::gap:
            return "The search stopped at the gap that was asked for.";
        case StopReason::time_limit:
            return "The search reached its time limit; --time-limit allows more.";
        case StopReason::memory_limit:
            return "The search reached its memory limit; --memory-limit allows more.";
        case StopReason::interrupted:
            return "The search was interrupted.";
        case StopReason::finished:
            break;
    }
    return "The method can prove no more.";
}

/// The problem, the method and what is proved of `subject`.
std::string heading(const Problem& problem, const Proof& proof, std::string_view subject) {
    const std::string jobs =
        fmt::format("{}{}, starting at {}; time is the {}", counted(problem.jobs.size(), "job"),
                    problem.keep_order ? " in the order given" : "",
                    number_text(problem.start_time), time_name(problem.criterion));
    const std::string_view rivals = problem.keep_order ? "plan in this order" : "plan";
    const std::string proved =
        proof.status == Status::optimal
            ? fmt::format("optimal: no {} beats {}.", rivals, subject)
            : fmt::format("bounded: no {} beats {} by more than {}. {}", rivals, subject,
                          gap_text(proof.gap), stop_text(proof.stop_reason));
    const std::string method = proof.method + ": " + proof.method_reason;
    return paragraph("Problem", jobs) + paragraph("Method", io::printable(method, method.size())) +
           paragraph("Proved", proved);
}

/// A round step that cuts `range` into at most about ten parts.
double round_step(double range) {
    const double least = range / 11;
    const double power = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0}) {
        if (factor * power >= least) return factor * power;
    }
    return 10 * power;
}

/// Every vertex of a short front; otherwise both ends, and round budgets between them.
std::vector<double> sample_budgets(const std::vector<Point>& points) {
    constexpr std::size_t most_rows = 12;
    std::vector<double> budgets;
    if (points.size() <= most_rows) {
        for (const Point& point : points) budgets.push_back(point.resource);
        return budgets;
    }
    const double first = points.front().resource;
    const double last = points.back().resource;
    const double step = round_step(last - first);
    budgets.push_back(first);
    for (std::size_t k = 1; k <= most_rows; ++k) {
        const double budget = (std::floor(first / step) + static_cast<double>(k)) * step;
        if (budget > budgets.back() + step / 4 && budget < last - step / 4)
            budgets.push_back(budget);
    }
    budgets.push_back(last);
    return budgets;
}

std::string sample_table(const Front& front, const std::vector<double>& budgets) {
    const bool bounded = !front.lower_bound.empty();
    std::vector<TextRow> rows{{"resource", "time", "time saved"}};
    if (bounded) rows[0].emplace_back("lower bound");
    for (const double budget : budgets) {
        const double time = front.time_at(budget);
        TextRow row{number_text(budget), number_text(time),
                    number_text(front.points[0].time - time)};
        if (bounded) row.push_back(number_text(time_at(front.lower_bound, budget)));
        rows.push_back(std::move(row));
    }
    return table_text(rows, 0);
}

std::string ends_text(const std::vector<Point>& points) {
    const auto point_text = [](const Point& point) {
        return fmt::format("time {} with resource {}", number_text(point.time),
                           number_text(point.resource));
    };
    if (points.size() == 1) {
        return paragraph("Front", "one point, " + point_text(points[0]) + "; more does not help");
    }
    return paragraph("Cheapest", point_text(points.front())) +
           paragraph("Fastest", fmt::format("{}; the front has {}", point_text(points.back()),
                                            counted(points.size(), "point")));
}

/// As the table shows it, unless that rounds to less than any plan needs.
std::string budget_to_type(double budget, double least) {
    const std::string shown = number_text(budget);
    return io::parse_number(shown) >= least ? shown : fmt::format("{}", budget);
}

std::string question_text(Question question) {
    switch (question.kind) {
        case Question::Kind::deadline:
            return fmt::format("the cheapest plan with time at most {}", question.value);
        case Question::Kind::price:
            return fmt::format("the plan with the least time + {} * resource", question.value);
        case Question::Kind::budget:
            break;
    }
    return fmt::format("the fastest plan with resource at most {}", question.value);
}

std::string plan_table(const std::vector<PlannedJob>& jobs) {
    constexpr std::size_t most_rows = 100;
    constexpr std::size_t rows_at_each_end = 10;
    constexpr std::size_t name_width = 32;
    std::vector<TextRow> rows{{"#", "job", "start", "duration", "end", "resource"}};
    const auto add_rows = [&](std::size_t begin, std::size_t end) {
        for (std::size_t k = begin; k < end; ++k) {
            const PlannedJob& job = jobs[k];
            rows.push_back({std::to_string(k + 1), io::printable(job.name, name_width),
                            number_text(job.start), number_text(job.duration), number_text(job.end),
                            number_text(job.resource)});
        }
    };
    if (jobs.size() <= most_rows) {
        add_rows(0, jobs.size());
        return table_text(rows, 2);
    }
    add_rows(0, rows_at_each_end);
    rows.emplace_back(rows[0].size(), "...");
    add_rows(jobs.size() - rows_at_each_end, jobs.size());
    return table_text(rows, 2) + fmt::format("\n{} are not shown; --output FILE.csv writes all.\n",
                                             counted(jobs.size() - 2 * rows_at_each_end, "job"));
}

}  // namespace

std::string front_summary(const Front& front, std::string_view solve_input) {
    const std::vector<double> budgets = sample_budgets(front.points);
    const std::string next = fmt::format("ingot solve {} --budget {}", solve_input,
                                         budget_to_type(budgets[budgets.size() / 2], budgets[0]));
    return heading(front.problem, front.proof, "this front") + ends_text(front.points) + "\n" +
           sample_table(front, budgets) + "\n" + labelled_line("Next", next);
}

std::string plan_summary(const Problem& problem, Question question, const Plan& plan) {
    const std::string answer =
        fmt::format("time {} with resource {}", number_text(plan.time), number_text(plan.resource));
    return heading(problem, plan.proof, "this one") +
           paragraph("Question", question_text(question)) + paragraph("Answer", answer) + "\n" +
           plan_table(plan.jobs);
}

}  // namespace ingot::cli
