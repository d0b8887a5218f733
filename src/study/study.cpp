#include "study/study.hpp"

#include <fmt/format.h>

#include "formats/keywords.hpp"
#include "formats/read_jobs.hpp"
#include "ingot/error.hpp"
#include "model/changeover_list.hpp"
#include "text/number.hpp"
#include "text/timeline.hpp"

namespace ingot::study {
namespace {

ReadOptions on_clock_of(const Labels& labels, ReadOptions options) {
    options.time_unit = labels.time_unit;
    options.start_clock = labels.start_clock;
    options.time_zone = labels.time_zone;
    return options;
}

/// The table of machines, in the jobs' unit and on their clock.
MachineTable machines_in(const SideTable& table, const ReadOptions& options, const Labels& labels) {
    MachineTable machines;
    read_beside(options, table, [&](ReadOptions own) {
        machines = read_machines(table.source, on_clock_of(labels, std::move(own)));
    });
    return machines;
}

/// The times of these two tables can be read only once the jobs' unit is known.
void add_timed_tables(Problem& problem, const Tables& tables, const ReadOptions& options,
                      const Labels& labels, const Warn& warn) {
    if (tables.machines) {
        MachineTable table = machines_in(*tables.machines, options, labels);
        std::ranges::for_each(table.warnings, warn);
        problem.machines = table.machines.size();
        problem.machine_table = std::move(table.machines);
    }
    if (!tables.downtime) return;
    DowntimeTable table;
    read_beside(options, *tables.downtime, [&](ReadOptions own) {
        table =
            read_downtime(tables.downtime->source, problem, on_clock_of(labels, std::move(own)));
    });
    std::ranges::for_each(table.warnings, warn);
    problem.downtime = std::move(table.downtime);
    problem.clock_changes = std::move(table.clock_changes);
}

/// Completes the options for the jobs with what the side tables hold.
void read_side_tables(const Tables& tables, ReadOptions& options, const Warn& warn) {
    if (tables.machines) {
        // Only the names matter as yet, so any unit will do.
        const Labels any_unit{
            .time_unit = "min", .start_clock = options.start_clock, .time_zone = options.time_zone};
        options.machine_table = machines_in(*tables.machines, options, any_unit).machines;
    }
    if (tables.changeovers) {
        ChangeoverTable table;
        Reading reading;
        read_beside(options, *tables.changeovers, [&](ReadOptions own) {
            own.most_listed_cells = 0;
            table = read_changeovers(tables.changeovers->source, own, reading);
        });
        std::ranges::for_each(table.warnings, warn);
        options.changeover_unit = reading.stated_unit;
        options.changeovers = std::move(table.changeovers);
        options.changeover_matrix = std::move(table.matrix);
    }
    if (tables.kinds) {
        KindTable table;
        read_beside(options, *tables.kinds, [&](ReadOptions own) {
            own.spellings.column_choice = "the header NAME to its column";
            table = read_kinds(tables.kinds->source, own);
        });
        std::ranges::for_each(table.warnings, warn);
        options.kinds = std::move(table.kinds);
    }
}

void check_against(const Study& study, const Tables& tables, const Settings& settings,
                   ReadOptions given, const std::string& name) {
    const Problem& saved = study.problem();
    const Labels& labels = study.labels;
    const auto refuse_if = [&](bool differs, std::string_view setting, const std::string& how) {
        if (!differs) return;
        throw InputError(
            fmt::format("{}{} contradicts {}, which was computed {}\n"
                        "Leave the option out, or start again from the job table.",
                        settings.prefix, setting, name, how));
    };
    refuse_if(settings.criterion && settings.criterion != saved.criterion, "criterion",
              fmt::format("for {}", io::keyword(saved.criterion)));
    refuse_if(settings.start_time && settings.start_time != saved.start_time, "start-time",
              fmt::format("for a start at {}", saved.start_time));
    if (!given.start_clock.empty() || !given.time_zone.empty()) {
        Labels asked = labels;
        const std::string& start =
            given.start_clock.empty() ? labels.start_clock : given.start_clock;
        const std::string& zone = given.time_zone.empty() ? labels.time_zone : given.time_zone;
        if (!start.empty()) io::Timeline(start, zone, io::in_minutes).describe(asked);
        refuse_if(
            asked.start_clock != labels.start_clock, "start-time",
            "for a start at " + (labels.start_clock.empty() ? io::number_text(saved.start_time)
                                                            : labels.start_clock));
        refuse_if(asked.time_zone != labels.time_zone, "time-zone", "in " + labels.time_zone);
    }
    refuse_if(settings.machines && settings.machines != saved.machines, "machines",
              "for " + io::counted(saved.machines, "machine"));
    refuse_if(given.keep_order && !saved.keep_order, "keep-order", "over all orders");
    Problem plant{.start_time = saved.start_time,
                  .machines = saved.machines,
                  .machine_table = saved.machine_table,
                  .downtime = saved.downtime};
    add_timed_tables(plant, tables, given, labels, [](const std::string&) {});
    refuse_if(plant.machine_table != saved.machine_table, "machines", "for other machines");
    refuse_if(plant.downtime != saved.downtime, "downtime",
              saved.downtime.empty() ? "with no downtime" : "with other downtime");
    if (!given.changeovers) return;
    const auto from = io::time_unit_named(given.changeover_unit);
    const auto to =
        io::time_unit_named(given.time_unit.empty() ? labels.time_unit : given.time_unit);
    if (from && to)
        io::convert_changeovers(*given.changeovers, given.changeover_matrix, *from, *to);
    refuse_if(!ChangeoverList(saved).has_times_of({*given.changeovers, given.changeover_matrix}),
              "changeovers",
              has_changeovers(saved) ? "with other changeovers" : "with no changeovers");
}

}  // namespace

Study open_study(Tables tables, const Settings& settings, const Warn& warn, Reading& reading) {
    ReadOptions options = settings.reading;
    options.machines = settings.machines.value_or(options.machines);
    read_side_tables(tables, options, warn);
    Study study{.kinds = options.kinds.value_or(Kinds())};
    if (looks_like_front(tables.jobs)) {
        const std::string name = tables.jobs.name;
        study.content = open_front(std::move(tables.jobs), study.labels, options.spellings, warn);
        check_against(study, tables, settings, std::move(options), name);
        return study;
    }
    options.criterion = settings.criterion.value_or(options.criterion);
    options.start_time = settings.start_time.value_or(options.start_time);
    JobTable table = read_jobs(std::move(tables.jobs), options, reading);
    std::ranges::for_each(table.warnings, warn);
    study.labels = reading.labels;
    add_timed_tables(table.problem, tables, options, study.labels, warn);
    study.content = std::move(table.problem);
    return study;
}

Front open_front(Source source, Labels& labels, const Spellings& spellings, const Warn& warn) {
    const std::string name = source.name;
    Front front = read_front(std::move(source), labels, spellings);
    for (const std::string& warning : warnings_about(front))
        warn(fmt::format("{}: {}", name, warning));
    return front;
}

void read_beside(const ReadOptions& of_jobs, const SideTable& table,
                 const std::function<void(ReadOptions)>& read) {
    ReadOptions options{
        .sheet = table.sheet, .spellings = of_jobs.spellings, .time_unit = of_jobs.time_unit};
    options.machines = of_jobs.machines;
    options.machine_table = of_jobs.machine_table;
    options.spellings.sheet = table.sheet_setting;
    try {
        read(options);
    } catch (const InputError&) {
        if (!of_jobs.delimiter && !of_jobs.decimal && !of_jobs.encoding) throw;
        options.delimiter = of_jobs.delimiter;
        options.decimal = of_jobs.decimal;
        options.encoding = of_jobs.encoding;
        read(options);
    }
}

}  // namespace ingot::study
