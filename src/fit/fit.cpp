#include "ingot/fit.hpp"

#include <unordered_map>

#include <fmt/format.h>

#include "fit/kind_columns.hpp"
#include "fit/machine_note.hpp"
#include "fit/notes.hpp"
#include "fit/screen.hpp"
#include "ingot/error.hpp"
#include "text/unicode.hpp"

namespace ingot {
namespace {

using namespace fitting;
using Reason = LeftOutRun::Reason;

/// Beyond these, sums of squares and of their products would leave the range of a double.
constexpr double largest = 1e50;
constexpr double smallest = 1e-50;

struct Group {
    std::string name;
    std::string machine;
    std::vector<std::size_t> runs;
};

/// A run with no kind is incomplete, unless none has one.
std::vector<Group> groups_of(const Log& log, bool by_machine, std::vector<LeftOutRun>& left_out) {
    const bool has_kinds =
        std::ranges::any_of(log.runs, [](const LoggedRun& run) { return !run.kind.empty(); });
    std::vector<Group> groups;
    std::unordered_map<std::string, std::size_t> positions;
    for (std::size_t index = 0; index < log.runs.size(); ++index) {
        const std::string& kind = log.runs[index].kind;
        const std::string machine = by_machine ? log.runs[index].machine : "";
        if ((kind.empty() && has_kinds) || (machine.empty() && by_machine)) {
            left_out.push_back({index, Reason::incomplete});
            continue;
        }
        const auto [position, is_new] = positions.try_emplace(
            io::comparable(kind) + '\n' + io::comparable(machine), groups.size());
        if (is_new) groups.push_back({has_kinds ? kind : any_kind, machine});
        groups[position->second].runs.push_back(index);
    }
    return groups;
}

std::optional<Reason> fault_of(const Sample& run) {
    const std::array values{run.duration, run.wait, run.resource};
    const auto is_impossible = [](double value) { return value < 0 || value > largest; };
    if (std::ranges::any_of(values, [](double value) { return std::isnan(value); }))
        return Reason::incomplete;
    if (std::ranges::any_of(values, is_impossible) || run.duration < smallest)
        return Reason::impossible;
    return std::nullopt;
}

void describe(const Regression& fitted, KindFit& kind) {
    for (std::size_t i = 0; i < terms; ++i) {
        kind.correlations[i][i] = 1;
        if (!fitted.has[i]) continue;
        const double value = fitted.line.numbers[i];
        kind.*estimates[i] = {value, std::max(0.0, value - fitted.margins[i]),
                              value + fitted.margins[i]};
        for (std::size_t j = 0; j < i; ++j) {
            const double size =
                std::sqrt(fitted.covariance[i][i]) * std::sqrt(fitted.covariance[j][j]);
            kind.correlations[i][j] = kind.correlations[j][i] =
                size > 0 ? std::clamp(fitted.covariance[i][j] / size, -1.0, 1.0) : 0;
        }
    }
    (fitted.is_proportional ? kind.scatter : kind.scatter_time) = fitted.scatter;
    kind.explained = fitted.explained;
}

KindFit fit_group(const Log& log, const Group& group, std::vector<LeftOutRun>& left_out) {
    const auto has = [&](double LoggedRun::* number) {
        return std::ranges::any_of(
            group.runs, [&](std::size_t index) { return !std::isnan(log.runs[index].*number); });
    };
    const bool has_wait = has(&LoggedRun::wait);
    const bool has_resource = has(&LoggedRun::resource);
    const auto unless_tiny = [](double value) { return value < smallest ? 0 : value; };
    std::vector<Sample> samples;
    for (const std::size_t index : group.runs) {
        const LoggedRun& run = log.runs[index];
        const double resource = has_resource ? run.resource : 0;
        const double wait = has_wait ? run.wait : 0;
        if (const auto reason = fault_of({wait, resource, run.duration})) {
            left_out.push_back({index, *reason});
        } else {
            samples.push_back({unless_tiny(wait), unless_tiny(resource), run.duration, index});
        }
    }
    KindFit kind{.kind = group.name, .machine = group.machine};
    if (samples.empty()) {
        kind.notes.emplace_back("None of its runs is complete and possible.");
        return kind;
    }
    const Screened screened = screen(samples);
    left_out.insert(left_out.end(), screened.left_out.begin(), screened.left_out.end());
    kind.runs.resize(screened.kept.size());
    std::ranges::transform(screened.kept, kind.runs.begin(), &Sample::run);
    if (has_wait) kind.waits = screened.regression.spread.waits;
    if (has_resource) kind.resources = screened.regression.spread.resources;
    if (kind.runs.size() > 1) describe(screened.regression, kind);
    kind.notes = notes_on(screened, has_wait, has_resource);
    if (std::string note = note_on_machines(screened.kept, screened.regression.line, log);
        !note.empty())
        kind.notes.push_back(std::move(note));
    return kind;
}

double shortest_run(const Log& log, const KindFit& kind) {
    double shortest = HUGE_VAL;
    for (const std::size_t index : kind.runs)
        shortest = std::min(shortest, log.runs[index].duration);
    return shortest;
}

/// The range that was seen. It begins at 0 if it nearly does, and ends before a job that has not
/// waited would be far shorter than any run.
/// Without a compression, it is the one amount that the base time is for.
Range bounds_of(const Log& log, const KindFit& kind, Range seen) {
    if (!kind.compression) {
        double sum = 0;
        for (const std::size_t index : kind.runs) sum += log.runs[index].resource;
        const double mean =
            std::clamp(sum / static_cast<double>(kind.runs.size()), seen.low, seen.high);
        return {mean, mean};
    }
    const Vector numbers = line_of(kind).numbers;
    const double room = std::max(0.0, numbers[base] - far_shorter * shortest_run(log, kind));
    const double most =
        numbers[compression] > 0 ? std::min(seen.high, room / numbers[compression]) : seen.high;
    return {seen.low <= near_enough * seen.high ? 0 : std::min(seen.low, most), most};
}

Kind kind_of(const Log& log, const KindFit& fitted) {
    Kind kind{fitted.kind, {{"runs", static_cast<double>(fitted.runs.size())}}, log.time_unit};
    if (!fitted.machine.empty()) kind.machines = {fitted.machine};
    const auto set = [&](std::string_view column, double value) {
        kind.numbers.emplace(column, value);
    };
    const auto set_range = [&](std::string_view low, std::string_view high, Range range) {
        set(low, range.low);
        set(high, range.high);
    };
    if (fitted.waits) set_range("least_wait", "most_wait", *fitted.waits);
    if (!fitted.runs.empty()) set("least_duration", shortest_run(log, fitted));
    if (fitted.resources) {
        set_range("least_resource", "most_resource", *fitted.resources);
        set_range("min_resource", "max_resource", bounds_of(log, fitted, *fitted.resources));
    }
    if (fitted.base_time) {
        set("scatter", fitted.scatter);
        set("scatter_time", fitted.scatter_time);
    }
    for (std::size_t i = 0; i < terms; ++i) {
        const auto& estimate = fitted.*estimates[i];
        if (!estimate) continue;
        set(fitted_columns[i], estimate->value);
        set(margin_columns[i], estimate->high - estimate->value);
        for (std::size_t j = 0; j < i; ++j) {
            if (fitted.*estimates[j]) set(correlation_column(j, i), fitted.correlations[i][j]);
        }
    }
    return kind;
}

Fit fit_groups(Log log, bool by_machine) {
    Fit result{std::move(log)};
    for (const Group& group : groups_of(result.log, by_machine, result.left_out))
        result.kinds.push_back(fit_group(result.log, group, result.left_out));
    std::ranges::sort(result.left_out, {}, &LeftOutRun::run);
    if (result.left_out.size() < result.log.runs.size()) return result;
    const auto count = [&](Reason reason) {
        return std::ranges::count(result.left_out, reason, &LeftOutRun::reason);
    };
    throw InputError(fmt::format(
        "no run can be fitted: {} lack a kind, a wait, a duration or a resource, and {} have a "
        "negative one, or a duration of 0",
        count(Reason::incomplete), count(Reason::impossible)));
}

}  // namespace

Fit fit(Log log) { return fit_groups(std::move(log), false); }

Fit fit_by_machine(Log log) {
    if (std::ranges::all_of(log.runs, &std::string::empty, &LoggedRun::machine))
        throw InputError("a fit by machine needs a machine column, but no run names a machine");
    Fit result = fit_groups(std::move(log), true);
    std::unordered_map<std::string, std::size_t> ranks;
    for (const KindFit& kind : result.kinds)
        ranks.try_emplace(io::comparable(kind.kind), ranks.size());
    std::ranges::stable_sort(
        result.kinds, {}, [&](const KindFit& kind) { return ranks.at(io::comparable(kind.kind)); });
    return result;
}

Kinds kinds_of(const Fit& fit) {
    Kinds kinds;
    kinds.reserve(fit.kinds.size());
    for (const KindFit& kind : fit.kinds) {
        // A machine on which too little was seen to fit a kind gives its jobs no mode.
        const auto is_fitted_mode = [&](const KindFit& other) {
            return other.base_time && io::comparable(other.kind) == io::comparable(kind.kind);
        };
        if (kind.base_time || kind.machine.empty() ||
            std::ranges::none_of(fit.kinds, is_fitted_mode))
            kinds.push_back(kind_of(fit.log, kind));
    }
    return kinds;
}

}  // namespace ingot
