#include "fit/kind_columns.hpp"

#include <cmath>

#include <fmt/format.h>

#include "model/job_columns.hpp"

namespace ingot::fitting {
namespace {

constexpr std::array<std::string_view, 6> correlation_columns{
    "corr_base_rate",        "corr_base_cap",         "corr_rate_cap",
    "corr_base_compression", "corr_rate_compression", "corr_cap_compression"};

std::vector<KindColumn> all_columns() {
    std::vector<KindColumn> columns;
    for (const JobColumn& column : job_columns()) {
        if (!column.holds_text() && column.quantity != Quantity::moment && column.name != "pin")
            columns.push_back({column.name, column.quantity, column.domain, column.aliases});
    }
    columns.insert(columns.end(), {{"runs"},
                                   {"least_wait", Quantity::duration},
                                   {"most_wait", Quantity::duration},
                                   {"least_resource"},
                                   {"most_resource"},
                                   {"least_duration", Quantity::duration},
                                   {"scatter", Quantity::rate},
                                   {"scatter_time", Quantity::duration}});
    for (std::size_t k = 0; k < fitted_columns.size(); ++k)
        columns.push_back({margin_columns[k], find_job_column(fitted_columns[k])->quantity});
    for (const std::string_view name : correlation_columns)
        columns.push_back({name, Quantity::plain, Domain::any});
    return columns;
}

}  // namespace

const std::vector<KindColumn>& kind_columns() {
    static const std::vector<KindColumn> columns = all_columns();
    return columns;
}

std::string_view correlation_column(std::size_t first, std::size_t second) {
    return correlation_columns.at(second * (second - 1) / 2 + first);
}

Limit number_of(const Kind& kind, std::string_view column) {
    const auto found = kind.numbers.find(column);
    return found == kind.numbers.end() ? Limit() : found->second;
}

std::string fault_of(std::string_view column, double value) {
    const auto found = std::ranges::find(kind_columns(), column, &KindColumn::name);
    if (found == kind_columns().end()) return "is no column of a table of kinds";
    std::string_view wanted = unmet(found->domain, value);
    if (column.starts_with("corr_") && std::abs(value) > 1) wanted = "from -1 to 1";
    return wanted.empty() ? "" : fmt::format("is {}, but must be {}", value, wanted);
}

std::pair<bool, bool> ways_to_write(const Kinds& kinds) {
    return {std::ranges::any_of(kinds, [](const Kind& kind) { return !kind.machines.empty(); }),
            std::ranges::any_of(kinds, [](const Kind& kind) { return !kind.mode.empty(); })};
}

std::vector<std::string_view> columns_to_write(const Kinds& kinds) {
    std::vector<std::string_view> names;
    for (const KindColumn& column : kind_columns()) {
        const auto has_it = [&](const Kind& kind) { return kind.numbers.contains(column.name); };
        if (std::ranges::count(fitted_columns, column.name) > 0 ||
            std::ranges::any_of(kinds, has_it))
            names.push_back(column.name);
    }
    return names;
}

}  // namespace ingot::fitting
