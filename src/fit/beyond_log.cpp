#include <map>

#include <fmt/format.h>

#include "fit/kind_index.hpp"
#include "ingot/error.hpp"
#include "ingot/simulate.hpp"
#include "text/text.hpp"

namespace ingot {
namespace {

using namespace fitting;

/// The jobs that leave the log's range in one way, and the one that goes furthest.
struct Excess {
    std::size_t count = 0;
    double share = -1;
    std::string worst;
};

}  // namespace

std::vector<std::string> beyond_log(const Problem& problem, const Plan& plan, const Kinds& kinds,
                                    const std::string& time_unit) {
    constexpr double slack_above = 0.01;
    constexpr double much_shorter = 0.75;
    const KindIndex index(kinds, time_unit);
    std::map<std::string_view, Excess> excesses;
    for (const PlannedJob& planned : plan.jobs) {
        if (planned.index >= problem.jobs.size())
            throw InputError("the plan is for another problem");
        const Job& job = problem.jobs[planned.index];
        const Kind* kind = index.find(job);
        if (kind == nullptr) continue;
        const auto check = [&](std::string_view verb, double value, std::string_view unit,
                               std::string_view least_column, std::string_view most_column) {
            const Limit least = number_of(*kind, least_column);
            const Limit most = number_of(*kind, most_column);
            if (!least || !most) return;
            const double beyond =
                std::max(*least - near_enough * *most - value, value - (1 + slack_above) * *most);
            if (beyond <= 0) return;
            Excess& excess = excesses[verb];
            ++excess.count;
            const double share = beyond / std::max(*most, value);
            if (share <= excess.share) return;
            excess.share = share;
            excess.worst =
                fmt::format("job \"{}\" {} {:.5g}{}{}, but the log of \"{}\" has seen only {}",
                            io::printable(job.name), verb, value, unit.empty() ? "" : " ", unit,
                            io::printable(kind->name),
                            *least == *most ? fmt::format("{:.5g}", *most)
                                            : fmt::format("{:.5g} to {:.5g}", *least, *most));
        };
        const Limit shortest = number_of(*kind, "least_duration");
        const double speed = planned.machine < problem.machine_table.size()
                                 ? problem.machine_table[planned.machine].speed
                                 : 1;
        if (shortest && job.base_time == number_of(*kind, "base_time") &&
            planned.duration * speed < much_shorter * *shortest) {
            Excess& excess = excesses["takes"];
            if (excess.count++ == 0) {
                excess.worst = fmt::format(
                    "job \"{}\" takes {:.5g}{}{}, but the log of \"{}\" has no run under {:.5g}",
                    io::printable(job.name), planned.duration, time_unit.empty() ? "" : " ",
                    time_unit, io::printable(kind->name), *shortest);
            }
        }
        check("waits", planned.start - job.release.value_or(0), time_unit, "least_wait",
              "most_wait");
        check("gets a resource of", planned.resource, {}, "least_resource", "most_resource");
    }
    std::vector<std::string> warnings;
    warnings.reserve(excesses.size());
    for (const auto& [verb, excess] : excesses) {
        warnings.push_back(
            excess.worst +
            (excess.count > 1 ? fmt::format(" (and {} more like it)", excess.count - 1) : ""));
    }
    return warnings;
}

}  // namespace ingot
