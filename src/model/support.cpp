#include "model/support.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ingot/error.hpp"
#include "model/changeover_list.hpp"
#include "model/criteria.hpp"
#include "model/job_columns.hpp"
#include "model/support_check.hpp"

namespace ingot {

Support paper_model() {
    return {.criteria = {Criterion::makespan, Criterion::total_completion},
            .columns = {"base_time", "deterioration", "compression", "max_resource", "min_resource",
                        "unit_cost"},
            .start_time = true,
            .free_order = true,
            .kept_order = true,
            .past_releases = true};
}

Support paper_model_in_any_order() {
    Support support = paper_model();
    support.kept_order = false;
    return support;
}

Support instance_model() {
    Support support = paper_model();
    support.criteria.push_back(Criterion::weighted_completion);
    return support;
}

Support shop_model() {
    Support support = paper_model();
    support.criteria.assign(all_criteria.begin(), all_criteria.end());
    support.columns.insert(support.columns.end(),
                           {"release", "deadline", "deterioration_cap", "after"});
    support.changeovers = support.several_machines = true;
    return support;
}

Support plant_model() {
    Support support = shop_model();
    support.columns.insert(support.columns.end(), {"machines", "mode", "base_resource", "pin"});
    support.plant_tables = true;
    return support;
}

std::optional<std::string> SupportCheck::unsupported(const Support& support) {
    // A new member of Problem does not compile until it is tested here.
    const auto& [jobs, criterion, start_time, keep_order, changeovers, machines, matrix,
                 machine_table, downtime, clock_changes, now, past] = problem_;
    if (std::ranges::count(support.criteria, criterion) == 0) {
        return fmt::format("the criterion {}", names_of(criterion).keyword);
    }
    if (start_time != 0 && !support.start_time) return "a start time";
    if (keep_order && !support.kept_order) return "a kept order";
    if (!keep_order && !support.free_order) return "a free order";
    if (has_changeovers(problem_) && !support.changeovers) return "changeovers";
    if (machines > 1 && !support.several_machines) return "several machines";
    if (has_plant_tables(problem_) && !support.plant_tables) {
        return now || !past.empty()     ? "a day that has begun"
               : !machine_table.empty() ? "a table of machines"
               : !downtime.empty()      ? "downtime"
                                        : "changeovers that use resource or name a machine";
    }
    const auto must_be_named = [](const JobColumn& column) {
        return column.affects_plans && column.counts_under == nullptr;
    };
    const auto is_unknown = [&](const JobColumn& column) {
        return must_be_named(column) && std::ranges::count(support.columns, column.name) == 0;
    };
    if (std::ranges::none_of(job_columns(), is_unknown)) return std::nullopt;
    if (!set_columns_) set_columns_ = columns_set_in<Job>(job_columns(), jobs, must_be_named);
    const auto is_ready = [&](const Job& job) { return job.release <= problem_.start_time; };
    for (const JobColumn* column : *set_columns_) {
        if (!is_unknown(*column)) continue;
        const bool all_past = column->name == "release" && support.past_releases &&
                              std::ranges::all_of(jobs, is_ready);
        if (!all_past) return fmt::format("the column {}", column->name);
    }
    return std::nullopt;
}

std::optional<std::string> unsupported(const Problem& problem, const Support& support) {
    return SupportCheck(problem).unsupported(support);
}

void require_support(const Problem& problem, const Support& support, std::string_view part) {
    if (const auto feature = unsupported(problem, support)) {
        throw InputError(fmt::format("{} does not support {}", part, *feature));
    }
}

}  // namespace ingot
