#include "study/study.hpp"

#include <fmt/format.h>

#include "formats/keywords.hpp"
#include "formats/read_jobs.hpp"
#include "ingot/error.hpp"
#include "model/changeover_list.hpp"
#include "tables/schema.hpp"
#include "text/number.hpp"
#include "text/text.hpp"
#include "text/timeline.hpp"
#include "text/unicode.hpp"

namespace ingot::study {
namespace {

ReadOptions on_clock_of(const Labels& labels, ReadOptions options) {
    options.time_unit = labels.time_unit;
    options.start_clock = labels.start_clock;
    options.time_zone = labels.time_zone;
    return options;
}

/// The table of machines, in the jobs' unit and on their clock.
MachineTable machines_in(const SideTable& table, const ReadOptions& options, const Labels& labels,
                         Reading& reading) {
    MachineTable machines;
    read_beside(options, table, [&](ReadOptions own) {
        machines = read_machines(table.source, on_clock_of(labels, std::move(own)), reading);
    });
    return machines;
}

/// The times of these two tables can be read only once the jobs' unit is known.
void add_timed_tables(Problem& problem, const Tables& tables, const ReadOptions& options,
                      const Labels& labels, const Warn& warn, Readings& readings) {
    if (tables.machines) {
        MachineTable table = machines_in(*tables.machines, options, labels, readings.machines);
        std::ranges::for_each(table.warnings, warn);
        problem.machines = table.machines.size();
        problem.machine_table = std::move(table.machines);
        // The kinds that they last ran must be spelt as in the changeovers again.
        match_changeovers(problem);
    }
    if (!tables.downtime) return;
    DowntimeTable table;
    read_beside(options, *tables.downtime, [&](ReadOptions own) {
        table = read_downtime(tables.downtime->source, problem, on_clock_of(labels, std::move(own)),
                              readings.downtime);
    });
    std::ranges::for_each(table.warnings, warn);
    problem.downtime = std::move(table.downtime);
    problem.clock_changes = std::move(table.clock_changes);
}

/// Completes the options for the jobs with what the side tables hold.
void read_side_tables(const Tables& tables, ReadOptions& options, const Warn& warn,
                      Readings& readings) {
    if (tables.machines) {
        // Only the names matter as yet, so any unit will do.
        const Labels any_unit{
            .time_unit = "min", .start_clock = options.start_clock, .time_zone = options.time_zone};
        options.machine_table =
            machines_in(*tables.machines, options, any_unit, readings.machines).machines;
    }
    if (tables.changeovers) {
        ChangeoverTable table;
        read_beside(options, *tables.changeovers, [&](ReadOptions own) {
            own.most_listed_cells = 0;
            table = read_changeovers(tables.changeovers->source, own, readings.changeovers);
        });
        std::ranges::for_each(table.warnings, warn);
        options.changeover_unit = readings.changeovers.stated_unit;
        options.changeovers = std::move(table.changeovers);
        options.changeover_matrix = std::move(table.matrix);
    }
    if (tables.kinds) {
        KindTable table;
        read_beside(options, *tables.kinds, [&](const ReadOptions& own) {
            table = read_kinds(tables.kinds->source, own, readings.kinds);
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
    Readings unused;
    add_timed_tables(plant, tables, given, labels, [](const std::string&) {}, unused);
    for (std::size_t k = 0; k < std::min(plant.machine_table.size(), saved.machine_table.size());
         ++k) {
        std::string& kind = plant.machine_table[k].last_kind;
        if (io::comparable(kind) == io::comparable(saved.machine_table[k].last_kind))
            kind = saved.machine_table[k].last_kind;
    }
    refuse_if(plant.machine_table != saved.machine_table, "machines", "for other machines");
    refuse_if(plant.downtime != saved.downtime, "downtime",
              saved.downtime.empty() ? "with no downtime" : "with other downtime");
    if (!given.changeovers) return;
    const auto from = io::time_unit_named(given.changeover_unit);
    const auto to =
        io::time_unit_named(given.time_unit.empty() ? labels.time_unit : given.time_unit);
    if (from && to)
        io::convert_changeovers(*given.changeovers, given.changeover_matrix, *from, *to);
    if (ChangeoverList(saved).has_times_of({*given.changeovers, given.changeover_matrix})) return;
    Problem matched = saved;
    matched.changeovers = *std::move(given.changeovers);
    matched.changeover_matrix = std::move(given.changeover_matrix);
    match_changeovers(matched);
    refuse_if(!ChangeoverList(saved).has_times_of(ChangeoverList(matched)), "changeovers",
              has_changeovers(saved) ? "with other changeovers" : "with no changeovers");
}

void warn_of_choices_for_absent_tables(const Tables& tables, const ReadOptions& options,
                                       const Warn& warn) {
    Names choices = options.ignored_columns;
    for (const auto& [name, header] : options.columns) choices.push_back(name);
    for (const std::string& choice : choices) {
        const std::string_view table = io::table_of_choice(choice);
        if ((table == "changeovers" && !tables.changeovers) ||
            (table == "kinds" && !tables.kinds) || (table == "machines" && !tables.machines) ||
            (table == "downtime" && !tables.downtime))
            warn(fmt::format("\"{}\" is not used, since there is no table of {}",
                             io::printable(choice), table));
    }
}

}  // namespace

Study open_study(Tables tables, const Settings& settings, const Warn& warn, Readings& readings) {
    warn_of_choices_for_absent_tables(tables, settings.reading, warn);
    ReadOptions options = settings.reading;
    options.machines = settings.machines.value_or(options.machines);
    read_side_tables(tables, options, warn, readings);
    Study study{.kinds = options.kinds.value_or(Kinds())};
    if (looks_like_front(tables.jobs)) {
        const std::string name = tables.jobs.name;
        study.content = open_front(std::move(tables.jobs), study.labels, options.spellings, warn);
        check_against(study, tables, settings, std::move(options), name);
        return study;
    }
    options.criterion = settings.criterion.value_or(options.criterion);
    options.start_time = settings.start_time.value_or(options.start_time);
    JobTable table = read_jobs(std::move(tables.jobs), options, readings.jobs);
    std::ranges::for_each(table.warnings, warn);
    study.labels = readings.jobs.labels;
    add_timed_tables(table.problem, tables, options, study.labels, warn, readings);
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
    ReadOptions options{.sheet = table.sheet,
                        .columns = of_jobs.columns,
                        .spellings = of_jobs.spellings,
                        .ignored_columns = of_jobs.ignored_columns,
                        .time_unit = of_jobs.time_unit};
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
