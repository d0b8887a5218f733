#include <fmt/format.h>

#include <cmath>
#include <unordered_set>

#include "formats/plant_cells.hpp"
#include "ingot/io.hpp"
#include "model/job_columns.hpp"
#include "tables/formula_guard.hpp"
#include "tables/open_rows.hpp"
#include "tables/trials.hpp"
#include "text/timeline.hpp"

namespace ingot {
namespace {

using JobNames = std::unordered_set<std::string_view>;

io::Schema previous_schema(const JobNames& names, const ReadOptions& options) {
    const auto moment = [](std::string_view name, std::vector<std::string_view> aliases) {
        return io::Schema::Field{.name = name,
                                 .aliases = std::move(aliases),
                                 .later = true,
                                 .quantity = Quantity::moment,
                                 .day_rule = {.hours_before = 2}};
    };
    std::vector<io::Schema::Field> fields{
        {name_column().name, name_column().aliases, true, true},
        {"resource", {"u", "amount"}, true},
        {.name = "machine", .aliases = {"furnace"}, .text = true, .later = true},
        {.name = "machine_name", .text = true, .later = true},
        {.name = io::mode_field, .text = true, .later = true},
        moment("start", {"start_time", "starts", "begin"}),
        moment("end", {"end_time", "ends", "finish"})};
    if (!options.start_clock.empty())
        fields.insert(fields.end(), {moment("start_clock", {}), moment("end_clock", {})});
    return {std::move(fields),
            options,
            {.is_known = [&](const std::string& name) { return names.contains(name); },
             .table = "plan",
             .usual_sheet = "Plan",
             .is_ours = true}};
}

/// A plan's own numbers are exact, but count from its own start and in its own unit. Its clock
/// times are only to the second, but hold whatever the start.
Limit moment_from(double number, double by_clock, double second) {
    const double moment =
        std::isnan(by_clock) || std::abs(number - by_clock) <= second ? number : by_clock;
    return std::isnan(moment) ? Limit() : moment;
}

}  // namespace

PreviousTable read_previous(Source source, const Problem& problem, const ReadOptions& options) {
    const std::string file = source.name;
    JobNames names;
    for (const Job& job : problem.jobs) names.insert(job.name);
    const io::Schema schema = previous_schema(names, options);
    const auto rows = io::open_rows(std::move(source), options, schema);
    io::Findings findings;
    io::Records records = io::read_records(file, *rows, schema, options, findings);
    settle_trials(records, findings);
    if (problem.machines > 1 && !records.columns.find("machine") &&
        !records.columns.find("machine_name"))
        records.columns.refuse(fmt::format(
            "there is no machine column, which a plan for {} machines needs", problem.machines));

    const auto clock = io::Timeline::of(records.labels);
    const double second = clock ? 1 / clock->unit().seconds : 0;
    const io::FieldValues amounts(records, "resource");
    const std::array times{io::FieldValues(records, "start"),
                           io::FieldValues(records, "start_clock"), io::FieldValues(records, "end"),
                           io::FieldValues(records, "end_clock")};
    PreviousTable table{{}, rows->warnings()};
    std::unordered_set<std::string> seen;
    for (std::size_t k = 0; k < records.lines.size(); ++k) {
        std::string name = records.names[k];
        // A spreadsheet may have dropped the quotes that show an apostrophe to be a guard.
        if (const std::string_view bare = io::without_formula_guard(name, true);
            !names.contains(name) && names.contains(bare))
            name = std::string(bare);
        if (!seen.insert(name).second)
            findings.fault(records.lines[k], records.columns.place(records.lines[k], name),
                           "the plan has already run this job");
        const std::string_view named = io::text_of(records, k, "machine_name");
        const bool goes_by_name =
            !named.empty() && (!problem.machine_table.empty() || !records.columns.find("machine"));
        table.plan.push_back(
            {std::move(name),
             io::kind_meant_by(goes_by_name ? named : io::text_of(records, k, "machine")),
             std::string(io::text_of(records, k, io::mode_field)), amounts[k],
             moment_from(times[0][k], times[1][k], second),
             moment_from(times[2][k], times[3][k], second)});
    }
    findings.throw_faults();
    for (std::string& warning : findings.warnings()) table.warnings.push_back(std::move(warning));
    return table;
}

}  // namespace ingot
