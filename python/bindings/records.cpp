#include "records.hpp"

#include <algorithm>

#include "formats/keywords.hpp"
#include "ingot/error.hpp"

namespace ingot::python {
namespace {

template <class Enum>
Enum named(const std::string& what, const std::string& word) {
    if (const auto value = io::parse_keyword<Enum>(word)) return *value;
    std::string choices;
    for (const auto& keyword : io::keywords(Enum{})) {
        if (!choices.empty()) choices += " or ";
        choices += keyword.second;
    }
    throw InputError(what + " is \"" + word + "\", but must be " + choices);
}

std::vector<JobRecord> records_of(const std::vector<PlannedJob>& jobs) {
    std::vector<JobRecord> rows;
    rows.reserve(jobs.size());
    for (const PlannedJob& job : jobs) rows.push_back(record(job));
    return rows;
}

/// `count` is how many jobs their indexes can refer to.
std::vector<PlannedJob> jobs_from(const std::vector<JobRecord>& rows, std::size_t count) {
    std::vector<PlannedJob> jobs;
    jobs.reserve(rows.size());
    for (const auto& [index, name, start, duration, end, amount, changeover, idle, release,
                      deadline, cold, binds, weight, due, late, machine, machine_name, mode,
                      base_resource, changeover_resource, state] : rows) {
        if (index >= count) throw InputError("the plan is for another problem");
        jobs.push_back({index,
                        name,
                        start,
                        duration,
                        end,
                        amount,
                        machine - 1,
                        changeover,
                        idle,
                        release,
                        deadline,
                        cold,
                        binds,
                        weight,
                        due,
                        late,
                        machine_name,
                        mode,
                        base_resource,
                        changeover_resource,
                        named<PlannedJob::State>("state", state)});
    }
    return jobs;
}

PassedRecord passed_record(const std::optional<PassedOver>& plan) {
    if (!plan) return std::nullopt;
    return std::tuple(plan->time, plan->resource, plan->moved);
}

}  // namespace

std::vector<ChangeoverRecord> record(const std::vector<Changeover>& changeovers) {
    std::vector<ChangeoverRecord> rows;
    rows.reserve(changeovers.size());
    const bool is_short = std::ranges::all_of(changeovers, [](const Changeover& row) {
        return row.resource == 0 && row.machines.empty();
    });
    for (const Changeover& row : changeovers) {
        const auto& [from, to, time] = row;
        if (is_short) {
            rows.emplace_back(ShortChangeover(from, to, time));
        } else {
            rows.emplace_back(LongChangeover(from, to, time, row.resource, row.machines));
        }
    }
    return rows;
}

std::vector<KindRecord> record(const Kinds& kinds) {
    std::vector<KindRecord> rows;
    rows.reserve(kinds.size());
    for (const Kind& kind : kinds) {
        rows.push_back({kind.name,
                        {kind.numbers.begin(), kind.numbers.end()},
                        kind.time_unit,
                        kind.machines,
                        kind.mode});
    }
    return rows;
}

PlantRecord plant_of(const Problem& problem) {
    PlantRecord plant;
    auto& [machines, spans, changes, now, past] = plant;
    for (const auto& [name, speed, free_from, last_kind] : problem.machine_table)
        machines.emplace_back(name, speed, free_from, last_kind);
    for (const auto& [from, to, names, every] : problem.downtime)
        spans.emplace_back(from, to, names, every);
    for (const auto& [at, by] : problem.clock_changes) changes.emplace_back(at, by);
    now = problem.now;
    for (const PastJob& job : problem.past) {
        past.emplace_back(job.name, job.machine, job.start, job.end, job.modelled_end, job.resource,
                          job.unit_cost, job.base_resource, job.changeover, job.changeover_resource,
                          job.mode, job.release, job.deadline, job.weight, job.due);
    }
    return plant;
}

ProofRecord record(const Proof& proof) {
    return ProofRecord(io::keyword(proof.status), io::keyword(proof.stop_reason), proof.gap,
                       proof.method, proof.method_reason);
}

LimitsRecord record(const std::optional<SearchLimits>& limits) {
    if (!limits) return std::nullopt;
    return std::tuple(limits->time_limit, limits->memory_limit, limits->threads);
}

JobRecord record(const PlannedJob& job) {
    return JobRecord(job.index, job.name, job.start, job.duration, job.end, job.resource,
                     job.changeover, job.idle, job.release, job.deadline, job.cold,
                     job.deadline_binds, job.weight, job.due, job.late, job.machine + 1,
                     job.machine_name, job.mode, job.base_resource, job.changeover_resource,
                     io::keyword(job.state));
}

PlanRecord record(const Plan& plan) {
    DayRecord day(records_of(plan.past), plan.moved, passed_record(plan.unrestrained),
                  passed_record(plan.unrounded));
    return {plan.time,  plan.resource,       records_of(plan.jobs),     record(plan.proof),
            plan.bound, plan.resource_bound, record(plan.proof.limits), std::move(day)};
}

TimingRecord record(const Labels& labels) {
    std::optional<Pair> prices;
    if (labels.prices) prices.emplace(labels.prices->resource, labels.prices->time);
    const auto& [headers, cells] = labels.own_columns;
    std::optional<NotesRecord> notes =
        NotesRecord(labels.resource_unit, labels.currency, labels.time_is_money, prices, headers,
                    {cells.begin(), cells.end()});
    if (*notes == NotesRecord()) notes.reset();
    return {labels.time_unit, labels.start_clock, labels.time_zone, std::move(notes)};
}

std::vector<EntryRecord> record(const PlanInForce& plan) {
    std::vector<EntryRecord> rows;
    rows.reserve(plan.size());
    for (const auto& [job, machine, mode, resource, start, end] : plan)
        rows.emplace_back(job, machine, mode, resource, start, end);
    return rows;
}

EvaluationRecord record(const Evaluation& evaluation) {
    std::vector<BrokenRecord> broken;
    broken.reserve(evaluation.broken.size());
    for (const auto& [column, job, by, message] : evaluation.broken)
        broken.emplace_back(column, job, by, message);
    return {record(evaluation.plan), record(evaluation.fastest), record(evaluation.cheapest),
            evaluation.time_saved,   evaluation.resource_saved,  std::move(broken)};
}

std::vector<Changeover> changeovers_from(const std::vector<ChangeoverRecord>& rows) {
    std::vector<Changeover> changeovers;
    changeovers.reserve(rows.size());
    const auto whole = [](const auto& fields) { return std::make_from_tuple<Changeover>(fields); };
    for (const ChangeoverRecord& row : rows) changeovers.push_back(std::visit(whole, row));
    return changeovers;
}

Kinds kinds_from(const std::vector<KindRecord>& rows) {
    Kinds kinds;
    kinds.reserve(rows.size());
    for (const auto& [name, numbers, unit, machines, mode] : rows)
        kinds.push_back({name, {numbers.begin(), numbers.end()}, unit, machines, mode});
    return kinds;
}

void set_plant(Problem& problem, const PlantRecord& plant) {
    const auto& [machines, spans, changes, now, past] = plant;
    for (const auto& [name, speed, free_from, last_kind] : machines)
        problem.machine_table.push_back({name, speed, free_from, last_kind});
    for (const auto& [from, to, names, every] : spans)
        problem.downtime.push_back({from, to, names, every});
    for (const auto& [at, by] : changes) problem.clock_changes.push_back({at, by});
    problem.now = now;
    for (const PastRecord& job : past) problem.past.push_back(std::make_from_tuple<PastJob>(job));
}

Labels labels_from(const std::string& title, const TimingRecord& timing) {
    const auto& [time_unit, start_clock, time_zone, notes] = timing;
    const auto [resource_unit, currency, time_is_money, prices, headers, cells] =
        notes.value_or(NotesRecord());
    Labels labels{time_unit, resource_unit, title, start_clock, time_zone, currency, time_is_money};
    if (prices) labels.prices = std::make_from_tuple<Prices>(*prices);
    labels.own_columns.headers = headers;
    for (const auto& [job, row] : cells) labels.own_columns.cells.emplace(job, row);
    return labels;
}

PlanInForce entries_from(const std::vector<EntryRecord>& rows) {
    PlanInForce plan;
    for (const EntryRecord& row : rows) plan.push_back(std::make_from_tuple<PlanEntry>(row));
    return plan;
}

Wishes wishes_from(const WishesRecord& fields) {
    const auto& [previous, stay_within, resource_step] = fields;
    return {previous ? std::optional(entries_from(*previous)) : std::nullopt, stay_within,
            resource_step};
}

Plan plan_from(const Problem& problem, const PlanRecord& fields) {
    const auto& [time, resource, jobs, proof, bound, resource_bound, limits, day] = fields;
    const auto& [status, stop_reason, gap, method, method_reason] = proof;
    Plan plan{.criterion = problem.criterion,
              .start_time = problem.start_time,
              .time = time,
              .resource = resource,
              .proof = {named<Status>("status", status),
                        named<StopReason>("stop_reason", stop_reason), gap, method, method_reason},
              .shop = uses_shop(problem),
              .machines = problem.machines,
              .bound = bound,
              .resource_bound = resource_bound,
              .plant = uses_plant(problem)};
    if (limits) plan.proof.limits = std::make_from_tuple<SearchLimits>(*limits);
    const auto& [past, moved, unrestrained, unrounded] = day;
    plan.jobs = jobs_from(jobs, problem.jobs.size());
    plan.now = problem.now;
    plan.past = jobs_from(past, problem.past.size());
    plan.moved = moved;
    if (unrestrained) plan.unrestrained = std::make_from_tuple<PassedOver>(*unrestrained);
    if (unrounded) plan.unrounded = std::make_from_tuple<PassedOver>(*unrounded);
    return plan;
}

Criterion criterion_named(std::string name) {
    std::ranges::replace(name, '_', '-');
    return named<Criterion>("criterion", name);
}

}  // namespace ingot::python
