#include "study/history.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "ingot/clock.hpp"
#include "ingot/error.hpp"
#include "model/changeovers.hpp"
#include "model/schedule.hpp"
#include "text/number.hpp"
#include "text/text.hpp"
#include "text/timeline.hpp"

namespace ingot::study {
namespace {

constexpr std::size_t most_reported = 10;

/// A job that is said, or assumed, to have started.
struct Claim {
    Index job = 0;
    Index row = 0;
    double amount = 0;
    /// Only a job that is stated to have ended may lack its start.
    std::optional<double> start;
    std::optional<double> end;
    /// Null if it is only assumed to have run as planned.
    const Actual* stated = nullptr;

    [[nodiscard]] bool has_stated_start() const { return stated != nullptr && stated->started; }
    [[nodiscard]] double moment() const { return start ? *start : *end; }
};

class Historian {
public:
    Historian(const Directory& directory, const Day& day, const Previous& previous,
              const Labels& labels)
        : directory_(directory),
          problem_(directory.problem()),
          day_(day),
          previous_(previous),
          labels_(labels),
          changeovers_(problem_),
          claims_(problem_.machines),
          stated_(directory.modes().jobs()) {
        const auto clock = io::Timeline::of(labels);
        second_ = clock ? 1 / clock->unit().seconds : 0;
    }

    History run() && {
        for (const Actual& actual : day_.actual) take_stated(actual);
        for (const Previous::Step& step : previous_.steps()) take_planned(step);
        for (Index machine = 0; machine < claims_.size(); ++machine) run_machine(machine);
        if (!faults_.empty()) throw InputError(fmt::format("{}", fmt::join(faults_, "\n")));
        warn_of(adjusted_,
                "cannot have run just as planned, given the other times, so their "
                "times are adjusted; `started` and `ended` say what happened");
        warn_of(held_back_,
                "should have started by now, but cannot have, so they are planned again");
        return std::move(history_);
    }

private:
    [[nodiscard]] const Job& job_of(const Claim& claim) const { return problem_.jobs[claim.row]; }
    [[nodiscard]] std::string at(double time) const { return clock_text(time, labels_); }
    /// A workbook holds times only to the second.
    [[nodiscard]] bool is_before(double one, double other) const {
        return one < other - second_ - rounding_of_time(other, problem_.start_time);
    }

    static std::string subject(const Actual* stated, const std::string& name) {
        const bool has_place = stated != nullptr && !stated->place.empty();
        return fmt::format("{}job \"{}\"", has_place ? stated->place + ", " : "",
                           io::printable(name));
    }
    void fault(const Actual& actual, std::string_view cause) {
        if (faults_.size() < most_reported)
            faults_.push_back(fmt::format("{}: {}", subject(&actual, actual.job), cause));
    }
    void report(const Actual* stated, const std::string& name, std::string_view what) {
        if (++reported_ <= most_reported)
            history_.warnings.push_back(fmt::format("{}: {}", subject(stated, name), what));
        if (reported_ == most_reported + 1)
            history_.warnings.emplace_back("the past breaks more limits than these");
    }
    void warn_of(const std::vector<std::string>& names, std::string_view what) {
        if (names.empty()) return;
        history_.warnings.push_back(
            fmt::format("these jobs {}: {}", what,
                        io::first_names(names.size(), most_reported,
                                        [&](std::size_t k) { return io::printable(names[k]); })));
    }

    /// Empty if its times and its amount can be.
    [[nodiscard]] std::string fault_of(const Actual& actual) const {
        const auto& [job, started, ended, used, machine, mode, place] = actual;
        if (!std::isfinite(started.value_or(0) + ended.value_or(0) + used.value_or(0)))
            return "started, ended and used must be finite";
        for (const auto& [word, time] : {std::pair("started", started), {"ended", ended}}) {
            if (time && is_before(day_.now, *time))
                return fmt::format("it {} at {}, but it is only {} now", word, at(*time),
                                   at(day_.now));
        }
        if (started && ended && *ended < *started)
            return fmt::format("it ended at {}, before it started at {}", at(*ended), at(*started));
        return used.value_or(0) < 0 ? fmt::format("it used {}, which is negative", *used) : "";
    }

    std::optional<Index> machine_of(const Actual& actual, const Previous::Step* step) {
        if (actual.machine.empty() && step != nullptr && step->machine) return step->machine;
        const auto machine = directory_.machine(actual.machine);
        if (machine) return machine;
        fault(actual, actual.machine.empty()
                          ? "it has started, so it must name the one machine that it is on"
                          : "it " + MachineNames(problem_).why_unknown({&actual.machine, 1}));
        return std::nullopt;
    }

    void take_stated(const Actual& actual) {
        const auto job = directory_.job(actual.job);
        if (!job) return fault(actual, "the problem has no such job that is still to start");
        if (std::exchange(stated_[*job], &actual) != nullptr)
            return fault(actual, "what happened to it is stated twice");
        if (const std::string cause = fault_of(actual); !cause.empty()) return fault(actual, cause);
        const Previous::Step* step = previous_.step_of(*job);
        if (!actual.started && !actual.ended) {
            if (actual.used && (step == nullptr || !was_to_start(*step)))
                report(&actual, actual.job, "it has not started, so what it used is not counted");
            return;
        }
        const auto machine = machine_of(actual, step);
        if (!machine) return;
        const auto row =
            directory_.row(*job, *machine,
                           actual.mode.empty() && step != nullptr ? step->entry.mode : actual.mode);
        if (!row)
            report(&actual, actual.job,
                   fmt::format("it ran on {}, where it may not", machine_text(*machine)));
        Claim claim{*job,
                    row.value_or(directory_.modes().first_row(*job)),
                    0,
                    actual.started,
                    actual.ended,
                    &actual};
        if (!claim.start && step != nullptr && step->entry.start && step->entry.start <= claim.end)
            claim.start = step->entry.start;
        claim.amount = amount_of(claim, step);
        claims_[*machine].push_back(claim);
    }

    [[nodiscard]] bool was_to_start(const Previous::Step& step) const {
        return step.entry.start && *step.entry.start < day_.now;
    }

    void take_planned(const Previous::Step& step) {
        const Actual* stated = stated_[step.job];
        if (!was_to_start(step) || (stated != nullptr && (stated->started || stated->ended)))
            return;
        if (!step.machine) {
            fault({step.entry.job},
                  fmt::format("the previous plan has started it on machine \"{}\", which the "
                              "problem lacks; keep that machine, and give it downtime",
                              io::printable(step.entry.machine)));
        } else if (!step.row) {
            held_back_.push_back(step.entry.job);
        } else {
            Claim claim{step.job, *step.row, 0, step.entry.start, step.entry.end};
            claim.amount = amount_of(claim, &step);
            claims_[*step.machine].push_back(claim);
        }
    }

    double amount_of(const Claim& claim, const Previous::Step* step) {
        const Job& job = job_of(claim);
        const Actual* stated = stated_[claim.job];
        if (stated == nullptr || !stated->used)
            return step != nullptr ? std::max(0.0, step->entry.resource) : job.min_resource;
        if (*stated->used < job.min_resource || *stated->used > job.max_resource) {
            report(
                stated, job.name,
                fmt::format("it used {}, but takes from {} to {}", io::number_text(*stated->used),
                            io::number_text(job.min_resource), io::number_text(job.max_resource)));
        }
        return *stated->used;
    }

    [[nodiscard]] std::string machine_text(Index machine) const {
        return fmt::format("machine \"{}\"", io::printable(machine_name(problem_, machine)));
    }

    [[nodiscard]] double modelled_end(const Claim& claim, double start, Index machine) const {
        const Job& job = job_of(claim);
        const double amount = std::clamp(claim.amount, job.min_resource, job.max_resource);
        const double lost = lost_by(job, std::max(start, job.release.value_or(start)));
        return start + std::max(0.0, job.base_time + lost - job.compression * amount) /
                           directory_.rules().speed(machine);
    }

    /// Stated times are facts. A planned start gives way to them, and moves later.
    void run_machine(Index machine) {
        std::vector<Claim>& claims = claims_[machine];
        std::ranges::stable_sort(claims, {}, [](const Claim& claim) {
            return std::tuple(claim.moment(), claim.stated == nullptr,
                              claim.end.value_or(HUGE_VAL));
        });
        const Changeovers::Table& table = changeovers_.on(machine);
        Changeovers::Kind kind = changeovers_.first_kind(machine);
        const Claim* last = nullptr;
        double free = problem_.start_time + directory_.rules().free_from(machine);
        for (auto claim = claims.begin(); claim != claims.end(); ++claim) {
            const double changeover = table.time(kind, changeovers_.kind_of(claim->row));
            const double start = start_of(*claim, last != nullptr, free, changeover);
            if (claim->has_stated_start() && last != nullptr && is_before(start, free))
                return refuse_overlap(*claim, *last, machine);
            const auto next = std::find_if(
                claim + 1, claims.end(), [](const Claim& each) { return each.stated != nullptr; });
            std::optional<PastJob> past =
                timed(*claim, start, machine, next == claims.end() ? HUGE_VAL : next->moment());
            if (!past) continue;
            past->changeover = std::clamp(past->start - free, 0.0, changeover);
            past->changeover_resource = table.resource(kind, changeovers_.kind_of(claim->row));
            check_limits(*claim, *past, machine);
            kind = changeovers_.kind_of(claim->row);
            free = last != nullptr ? std::max(free, past->end) : past->end;
            last = &*claim;
            history_.runs.push_back({claim->job, claim->row, machine, std::move(*past)});
        }
    }

    [[nodiscard]] double start_of(const Claim& claim, bool follows_job, double free,
                                  double changeover) const {
        if (claim.has_stated_start()) return std::min(*claim.start, day_.now);
        const double release = earliest_start(job_of(claim), problem_.start_time);
        double start = claim.start.value_or(std::max(free + changeover, release));
        if (follows_job && is_before(start, free)) start = free + changeover;
        if (claim.stated == nullptr && is_before(start, release)) start = release;
        return claim.stated != nullptr ? std::min({start, *claim.end, day_.now}) : start;
    }

    /// Empty if the job was only assumed to have started, and cannot have. It must end by `until`,
    /// when a job that is known to have run takes its machine.
    std::optional<PastJob> timed(const Claim& claim, double start, Index machine, double until) {
        const Job& job = job_of(claim);
        const double modelled = modelled_end(claim, start, machine);
        double end = claim.end.value_or(modelled);
        bool is_running = !claim.end;
        if (claim.stated == nullptr) {
            if (start >= std::min(day_.now, until)) {
                held_back_.push_back(job.name);
                return std::nullopt;
            }
            if (start != claim.start) end = modelled;
            if (start != claim.start || is_before(until, end)) adjusted_.push_back(job.name);
            end = std::clamp(end, start, until);
            is_running = end > day_.now;
        }
        return PastJob{.name = job.name,
                       .machine = machine_name(problem_, machine),
                       .start = start,
                       .end = is_running ? std::max(day_.now, modelled) : std::min(end, day_.now),
                       .modelled_end = is_running ? std::optional(modelled) : std::nullopt,
                       .resource = claim.amount,
                       .unit_cost = job.unit_cost,
                       .base_resource = job.base_resource,
                       .mode = job.mode,
                       .release = job.release,
                       .deadline = job.deadline,
                       .weight = job.weight,
                       .due = job.due};
    }

    void refuse_overlap(const Claim& claim, const Claim& other, Index machine) {
        const PastJob& before = history_.runs.back().past;
        fault(*claim.stated,
              fmt::format(
                  "it started on {} at {}, but the machine runs one job at a time, and {} {}",
                  machine_text(machine), at(*claim.start), subject(other.stated, before.name),
                  before.modelled_end ? "has not ended" : "ran there until " + at(before.end)));
    }

    void check_limits(const Claim& claim, const PastJob& past, Index machine) {
        const auto broke = [&](const std::string& what) { report(claim.stated, past.name, what); };
        if (past.release && is_before(past.start, *past.release))
            broke(fmt::format("it started at {}, before its release at {}", at(past.start),
                              at(*past.release)));
        if (past.deadline && is_before(*past.deadline, past.end))
            broke(fmt::format("it {} at {}, after its deadline of {}",
                              past.modelled_end ? "will end" : "ended", at(past.end),
                              at(*past.deadline)));
        const double origin = problem_.start_time;
        const Calendar& calendar = directory_.rules().calendar(machine);
        const std::size_t span = calendar.span_at(past.start - origin + second_);
        if (past.start >= origin &&
            (!calendar.has(span) || is_before(past.start, origin + calendar.open(span).from) ||
             is_before(origin + calendar.open(span).to, past.end)))
            broke(fmt::format("it runs from {} to {}, which meets the downtime of {}",
                              at(past.start), at(past.end), machine_text(machine)));
    }

    const Directory& directory_;
    const Problem& problem_;
    const Day& day_;
    const Previous& previous_;
    const Labels& labels_;
    Changeovers changeovers_;
    /// In the time unit; 0 without a clock.
    double second_ = 0;
    /// By machine.
    std::vector<std::vector<Claim>> claims_;
    /// By job.
    std::vector<const Actual*> stated_;
    History history_;
    std::vector<std::string> faults_;
    std::size_t reported_ = 0;
    std::vector<std::string> adjusted_;
    std::vector<std::string> held_back_;
};

}  // namespace

History history_of(const Directory& directory, const Day& day, const Previous& previous,
                   const Labels& labels) {
    return Historian(directory, day, previous, labels).run();
}

}  // namespace ingot::study
