#include "report/page/page_data.hpp"

#include <fmt/format.h>
#include <nettle/base64.h>

#include <algorithm>
#include <bit>
#include <span>

#include "curve/thin.hpp"
#include "formats/json_writer.hpp"
#include "formats/keywords.hpp"
#include "formats/saved_columns.hpp"
#include "model/changeovers.hpp"
#include "model/instance.hpp"
#include "model/job_columns.hpp"
#include "model/lanes.hpp"
#include "model/machine_names.hpp"
#include "model/past.hpp"
#include "model/schedule.hpp"
#include "report/phrases.hpp"
#include "solve/shop/shop_units.hpp"
#include "solve/verdicts.hpp"
#include "tables/formula_guard.hpp"
#include "text/decode.hpp"
#include "text/text.hpp"

namespace ingot::page {
namespace {

using io::JsonWriter;

static_assert(std::endian::native == std::endian::little, "the page reads little-endian arrays");

/// Writes the bytes of an array as a base64 string, which is exact and quick to read.
template <class Item>
void write_packed(JsonWriter& json, const std::vector<Item>& items) {
    const std::size_t bytes = items.size() * sizeof(Item);
    std::string digits(BASE64_ENCODE_RAW_LENGTH(bytes), ' ');
    base64_encode_raw(digits.data(), bytes, reinterpret_cast<const std::uint8_t*>(items.data()));
    json.raw("\"").raw(digits).raw("\"");
}

void write_labels(JsonWriter& json, const Labels& labels) {
    // They come from file names and arguments, which may hold any bytes.
    const auto write = [&](std::string_view key, const std::string& label) {
        json.member(key).text(io::is_utf8(label) ? label : io::printable(label));
    };
    write("title", labels.title);
    write("timeUnit", labels.time_unit);
    write("resourceUnit", labels.resource_unit);
    write("currency", labels.currency);
    write("measureUnit", report::unit_of_time(labels));
    const auto unit = io::time_unit_named(report::unit_of_time(labels));
    json.member("measureSeconds").number(unit ? unit->seconds : 0);
    json.member("timeIsMoney").flag(labels.time_is_money);
    json.member("prices").raw(labels.prices
                                  ? fmt::format(R"({{"resource": {}, "time": {}}})",
                                                labels.prices->resource, labels.prices->time)
                                  : "null");
}

void write_clock(JsonWriter& json, const Labels& labels) {
    const auto clock = io::Timeline::of(labels);
    if (!clock) {
        json.raw("null");
        return;
    }
    const auto day = clock->day();
    json.raw("{\"start\": ").number(clock->reading(0));
    json.member("day").number(day ? std::optional(static_cast<double>(*day)) : std::nullopt);
    json.member("unit").number(clock->unit().seconds);
    json.member("offset").number(clock->offset_at(0));
    json.member("shifts").array(clock->changes(), [&](double time) {
        json.raw("[").number(time).raw(",").number(clock->shift(time)).raw("]");
    });
    json.raw("}");
}

void write_jobs(JsonWriter& json, const Problem& problem) {
    const std::vector<Job>& jobs = problem.jobs;
    json.member("names").array(jobs, [&](const Job& job) { json.text(job.name); });
    std::vector<Index> guarded;
    for (Index job = 0; job < jobs.size(); ++job) {
        if (io::needs_formula_guard(jobs[job].name)) guarded.push_back(job);
    }
    write_packed(json.member("guarded"), guarded);
    std::vector<Index> guarded_modes;
    std::vector<Index> first_rows;
    const Modes modes(jobs);
    for (Index row = 0; row < jobs.size(); ++row) {
        if (io::needs_formula_guard(jobs[row].mode)) guarded_modes.push_back(row);
        if (modes.jobs() < jobs.size())
            first_rows.push_back(static_cast<Index>(modes.first_row(modes.job_of(row))));
    }
    write_packed(json.member("guardedModes"), guarded_modes);
    write_packed(json.member("firstRows"), first_rows);
    for (const JobColumn& column : std::span(job_columns()).subspan(1)) {
        // The plans say where each job runs, and the page's `machines` is their number.
        if (!column.is_saved_for(jobs) || column.name == "machines") continue;
        if (column.counts_under != nullptr && !column.counts_under(problem.criterion)) continue;
        if (column.holds_text()) {
            io::write_column(json.member(column.name), column, jobs);
            continue;
        }
        // No limit is NaN.
        std::vector<double> numbers;
        numbers.reserve(jobs.size());
        for (const Job& job : jobs) numbers.push_back(number_in(job, column).value_or(NAN));
        if (std::ranges::count(numbers, numbers.front()) == std::ssize(numbers)) numbers.resize(1);
        write_packed(json.member(column.name), numbers);
    }
}

/// Each machine that differs, with its calendar and its changeovers, which machines may share. The
/// changeovers go row by row, and the last row is that of the start.
void write_machines(JsonWriter& json, const Problem& problem) {
    const Changeovers changeovers(problem);
    const MachineRules rules(problem);
    std::vector<Changeovers::Kind> kinds;
    for (std::size_t job = 0; changeovers.kinds() > 1 && job < problem.jobs.size(); ++job) {
        kinds.push_back(changeovers.kind_of(job));
    }
    json.member("kindCount").integer(changeovers.kinds());
    write_packed(json.member("kindNumbers"), kinds);

    std::vector<const Changeovers::Table*> tables;
    std::vector<const Calendar*> calendars;
    const auto place_in = [](auto& list, const auto& item) {
        if (std::ranges::count(list, &item) == 0) list.push_back(&item);
        return static_cast<std::size_t>(std::ranges::find(list, &item) - list.begin());
    };
    const auto write_machine = [&](Index machine) {
        const std::string name =
            problem.machine_table.empty() ? "" : machine_name(problem, machine);
        json.raw("{\"name\": ").text(name).field("guarded").flag(io::needs_formula_guard(name));
        json.field("speed").number(rules.speed(machine));
        json.field("freeFrom").number(rules.free_from(machine));
        json.field("firstKind").integer(changeovers.first_kind(machine));
        json.field("table").integer(place_in(tables, changeovers.on(machine)));
        json.field("calendar").integer(place_in(calendars, rules.calendar(machine))).raw("}");
    };
    const Order distinct = identity_order(has_plant_tables(problem) ? problem.machines : 1);
    json.member("machineRules").array(distinct, write_machine);
    json.member("changeoverTables").array(tables, [&](const Changeovers::Table* table) {
        std::vector<double> times;
        std::vector<double> resources;
        for (Changeovers::Kind from = 0; from <= changeovers.start(); ++from) {
            for (Changeovers::Kind to = 0; to < changeovers.kinds(); ++to) {
                times.push_back(table->time(from, to));
                if (table->uses_resource()) resources.push_back(table->resource(from, to));
            }
        }
        write_packed(json.raw("{\"times\": "), times);
        write_packed(json.field("resources"), resources);
        json.raw("}");
    });
    json.member("calendars").array(calendars, [&](const Calendar* calendar) {
        write_packed(json.raw("{\"spans\": "), calendar->listed());
        json.field("cycle")
            .integer(calendar->cycle())
            .field("period")
            .number(calendar->period())
            .raw("}");
    });
}

/// The past, as rows of a plan, and the user's own columns by the jobs' names.
void write_day(JsonWriter& json, const Problem& problem, const Labels& labels) {
    json.raw("{\"now\": ").number(problem.now);
    json.field("resource")
        .number(resource_of_past(problem))
        .field("end")
        .number(end_of_past(problem));
    json.field("past").array(past_as_run(problem), [&](const PlannedJob& job) {
        json.raw("{\"name\": ")
            .text(job.name)
            .field("guarded")
            .flag(io::needs_formula_guard(job.name));
        json.field("mode")
            .text(job.mode)
            .field("guardedMode")
            .flag(io::needs_formula_guard(job.mode));
        json.field("machine").integer(job.machine).field("state").text(io::keyword(job.state));
        for (const auto& [name, value] : std::initializer_list<std::pair<std::string_view, Limit>>{
                 {"start", job.start},
                 {"duration", job.duration},
                 {"end", job.end},
                 {"amount", job.resource},
                 {"changeover", job.changeover},
                 {"changeoverResource", job.changeover_resource},
                 {"baseResource", job.base_resource},
                 {"release", job.release},
                 {"deadline", job.deadline},
                 {"weight", job.weight},
                 {"due", job.due},
                 {"late", job.late}}) {
            if (value) json.field(name).number(*value);
        }
        json.raw("}");
    });
    json.field("headers").texts(labels.own_columns.headers);
    json.field("cells").array(labels.own_columns.cells, [&](const auto& entry) {
        json.raw("[").text(entry.first).raw(",").texts(entry.second).raw("]");
    });
    json.raw("}");
}

void write_criterion(JsonWriter& json, const Problem& problem, const Labels& labels) {
    const Criterion criterion = problem.criterion;
    const CriterionNames names = names_of(criterion);
    json.member("criterion")
        .raw("{\"timeName\": ")
        .text(labels.time_is_money ? "Penalty" : names.heading);
    json.member("meaning").text(labels.time_is_money
                                    ? (counts_due_times(criterion)
                                           ? "each job costs its penalty while it is late"
                                           : "each job costs its penalty until it ends")
                                    : names.meaning);
    json.member("sumsEnds").flag(counts_every_end(criterion));
    json.member("countsWeights").flag(counts_weights(criterion));
    json.member("countsDueTimes").flag(counts_due_times(criterion));
    const study::Mean mean = study::mean_of(problem);
    json.member("meanName").text(report::mean_name(criterion, mean));
    json.member("totalWeight").number(mean.total_weight);
    json.member("sortsByRatio").flag(sorts_by_ratio(criterion)).raw("}");
}

void write_on_time(JsonWriter& json, const std::optional<study::OnTime>& on_time) {
    if (!on_time) {
        json.raw("null");
        return;
    }
    json.raw("{\"found\": ").number(on_time->found);
    json.member("possible").number(on_time->possible);
    json.member("proved").flag(on_time->proved);
    json.member("someUncounted").flag(on_time->some_uncounted).raw("}");
}

/// Writes the line on `side`, thinned towards it if it is long. Returns the share of its time above
/// `origin` by which it may have moved.
double write_line(JsonWriter& json, const Front& front, Side side, double origin) {
    const Polyline& line = side == Side::above ? front.points : front.lower_bound;
    // A book of amounts is larger than its lines, and takes its deadlines from their vertices.
    if (line.size() <= most_pieces + 1 || has_amounts(front)) {
        write_packed(json, line);
        return 0;
    }
    double share = 1e-10;
    Polyline thinned;
    do {
        share *= 10;
        thinned = thin(line, {.relative = share, .absolute = -share * origin}, side);
    } while (thinned.size() > most_pieces + 1 && share < 0.05);
    make_falling(thinned, side);
    write_packed(json, thinned);
    return share;
}

void write_lines(JsonWriter& json, const Front& front, double origin) {
    const double above = write_line(json.member("points"), front, Side::above, origin);
    const double below = write_line(json.member("bound"), front, Side::below, origin);
    json.member("thinnedBy").number(std::max(above, below));
    json.member("pieces").integer(front.points.size() - 1);
    const std::optional<Point> knee = front.knee();
    json.member("knee").raw(knee ? fmt::to_string(knee->resource) : "null");
    json.member("kneeSaving").text(knee ? report::saving_text(front, *knee) : "");
}

/// Each stage has one start, three sizes (offset, jobs, fill), and its jobs and fill in one list.
void write_book(JsonWriter& json, const PlanBook& book) {
    std::vector<double> starts;
    std::vector<Index> sizes;
    std::vector<Index> jobs;
    std::vector<double> amounts;
    std::vector<Index> joined;
    for (const PlanBook::Stage& stage : book.stages) {
        starts.push_back(stage.from);
        sizes.insert(sizes.end(), {stage.offset, static_cast<Index>(stage.jobs.size()),
                                   static_cast<Index>(stage.fill.size())});
        jobs.insert(jobs.end(), stage.jobs.begin(), stage.jobs.end());
        jobs.insert(jobs.end(), stage.fill.begin(), stage.fill.end());
        if (book.kind != PlanBook::Kind::amounts) continue;
        amounts.insert(amounts.end(), stage.amounts.begin(), stage.amounts.end());
        joined.push_back(stage.joined ? 1 : 0);
    }
    json.member("holdsOrders").flag(book.kind == PlanBook::Kind::orders);
    json.member("holdsAmounts").flag(book.kind == PlanBook::Kind::amounts);
    write_packed(json.member("stageStarts"), starts);
    write_packed(json.member("stageSizes"), sizes);
    write_packed(json.member("stageJobs"), jobs);
    write_packed(json.member("stageAmounts"), amounts);
    write_packed(json.member("stageJoined"), joined);
}

void write_tolerances(JsonWriter& json, const Problem& problem) {
    json.member("tolerances").raw("{\"sameResource\": ").number(tol::same_resource);
    json.member("epsilon").number(tol::epsilon);
    json.member("gapShift").number(tol::gap_shift);
    json.member("totalShift").number(tol::total_shift);
    json.member("budgetBits").number(tol::budget_bits);
    json.member("typedTime").number(tol::typed_time);
    json.member("startBits").number(tol::start_bits);
    json.member("lastBit").number(DeadlineSlack(problem).last_bit());
    json.member("optimalGap").number(optimal_gap);
    json.member("negligibleRate").number(tol::negligible_rate);
    json.member("largestPenalty").number(tol::largest_penalty).raw("}");
}

/// With no "<" in it, no text can end the script element.
std::string without_markup(std::string_view json) {
    std::string safe;
    safe.reserve(json.size());
    for (const char character : json) {
        if (character == '<') {
            safe += "\\u003c";
        } else {
            safe += character;
        }
    }
    return safe;
}

}  // namespace

void write_opening(JsonWriter& json, const Problem& problem, const Plan* plan) {
    if (plan == nullptr) {
        json.raw("null");
        return;
    }
    Order order;
    std::vector<double> amounts(problem.jobs.size());
    std::size_t machine = 0;
    for (const PlannedJob& job : plan->jobs) {
        for (; machine < job.machine; ++machine)
            order.push_back(static_cast<Index>(amounts.size()));
        order.push_back(static_cast<Index>(job.index));
        amounts[job.index] = job.resource;
    }
    write_packed(json.raw("{\"order\": "), order);
    write_packed(json.member("amounts"), amounts);
    json.member("moved").texts(plan->moved.value_or(Names()));
    json.raw("}");
}

std::string page_data(const Front& front, const Units& units, const Labels& labels, double budget,
                      const Plan* opening) {
    const Problem& problem = front.problem;
    JsonWriter json(64 * (problem.jobs.size() + std::min(front.points.size(), most_pieces)));
    json.raw("{\"budget\": ").number(budget);
    write_opening(json.member("opening"), problem, opening);
    write_labels(json, labels);
    write_clock(json.member("clock"), labels);
    write_criterion(json, problem, labels);
    write_day(json.member("day"), problem, labels);
    json.member("keepOrder").flag(problem.keep_order);
    json.member("machines").integer(problem.machines);
    json.member("lanes").number(lanes_in(problem));
    json.member("shop").flag(uses_shop(problem));
    json.member("plant").flag(uses_plant(problem));
    json.member("startTime").number(problem.start_time);
    json.member("optimal").flag(front.proof.status == Status::optimal);
    json.member("cutShort").flag(front.proof.stop_reason != StopReason::finished);
    json.member("shortfall").number(study::widest_shortfall(front).share);
    json.member("timeOrigin").number(units.time_origin);
    json.member("leastResource").number(units.least_resource);
    json.member("usefulResource").number(ShopUnits(problem).span);
    json.member("timeExponent").number(units.time_exponent);
    json.member("resourceExponent").number(units.resource_exponent);
    json.member("weightExponent").number(units.weight_exponent);
    json.member("timeNoise").number(has_amounts(front) ? ShopUnits(problem).noise() : 0);
    write_tolerances(json, problem);
    write_jobs(json, problem);
    write_machines(json, problem);
    write_lines(json, front, units.time_origin);
    write_on_time(json.member("onTime"), study::on_time(front));
    write_book(json, front.plans);
    return without_markup(json.raw("}").take());
}

}  // namespace ingot::page
