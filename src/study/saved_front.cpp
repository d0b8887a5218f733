#include "study/saved_front.hpp"

#include <fmt/format.h>

#include "formats/keywords.hpp"
#include "formats/read_jobs.hpp"
#include "ingot/clock.hpp"
#include "ingot/error.hpp"
#include "model/changeover_list.hpp"
#include "study/typed_settings.hpp"
#include "text/number.hpp"
#include "text/timeline.hpp"
#include "text/unicode.hpp"

namespace ingot::study {

void check_against_saved(const Study& study, const Settings& settings, ReadOptions given,
                         Problem plant, const std::string& name) {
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
    refuse_if(settings.buffer > 0, "buffer", "with its own durations");
    if (!settings.now.empty()) {
        const double now = time_value(settings.now, Quantity::moment, "now", settings, labels,
                                      [](const std::string&) {});
        refuse_if(now != saved.now, "now",
                  saved.now ? "at " + clock_text(*saved.now, labels) : "for the whole day");
    }
    refuse_if(!settings.freeze.empty(), "freeze", "with its own pins");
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

}  // namespace ingot::study
