#include <algorithm>
#include <cmath>
#include <new>
#include <utility>

#include <fmt/format.h>
#include <simdjson.h>

#include "formats/front_format.hpp"
#include "formats/json_value.hpp"
#include "formats/keywords.hpp"
#include "formats/long_integers.hpp"
#include "formats/saved_columns.hpp"
#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "model/job_columns.hpp"
#include "model/plant_columns.hpp"
#include "solve/shop/merge_amounts.hpp"
#include "solve/verdicts.hpp"
#include "text/decode.hpp"
#include "text/text.hpp"
#include "text/timeline.hpp"

namespace ingot {
namespace {

namespace dom = simdjson::dom;

using Value = io::JsonValue;

Point read_point(const Value& value) {
    const auto [resource, time] = value.tuple<2>();
    return {resource.number(), time.number()};
}

PlanBook::Stage read_stage(const Value& value) {
    const auto [from, offset, jobs, fill] = value.tuple<4>();
    return {from.number(), offset.index(), jobs.list(&Value::index), fill.list(&Value::index)};
}

PlanBook::Stage read_stage_with_amounts(const Value& value) {
    const auto [from, offset, jobs, fill, amounts, joined] = value.tuple<6>();
    return {from.number(),
            offset.index(),
            jobs.list(&Value::index),
            fill.list(&Value::index),
            amounts.list(&Value::number),
            joined.flag()};
}

Changeover read_changeover(const Value& value) {
    const auto [from, to, time] = value.tuple<3>();
    return {std::string(from.text()), std::string(to.text()), time.number()};
}

Changeover read_plant_changeover(const Value& value) {
    const auto [from, to, time, resource, machines] = value.tuple<5>();
    return {std::string(from.text()), std::string(to.text()), time.number(), resource.number(),
            machines.list([](const Value& name) { return std::string(name.text()); })};
}

SearchLimits read_limits(const Value& value) {
    const Value seconds = value["time_limit"];
    const double bytes = std::clamp(value["memory_limit"].number(), 0.0, 0x1p63);
    return {seconds.is_null() ? HUGE_VAL : seconds.number(), static_cast<std::size_t>(bytes),
            value["threads"].index()};
}

void read_money(const Value& document, Labels& labels) {
    labels.currency = document.optional_text("currency");
    labels.time_is_money = document.has("time_is_money") && document["time_is_money"].flag();
    if (!document.has("prices")) return;
    labels.prices = {document["prices"]["resource"].number(), document["prices"]["time"].number()};
    if (labels.prices->resource < 0 || labels.prices->time < 0)
        throw InputError("one of the \"prices\" is negative");
}

io::UnverifiedFront read_document(const Value& document) {
    const double version = document["version"].number();
    Front front;
    front.problem.criterion = document["criterion"].keyword<Criterion>();
    front.problem.start_time = document["start_time"].number();
    front.problem.keep_order = document["keep_order"].flag();
    front.problem.jobs = io::read_columns(document["jobs"], job_columns(), version);
    if (version >= io::shop_version && document.has("changeovers")) {
        front.problem.changeovers = document["changeovers"].list(
            version >= io::plant_version ? read_plant_changeover : read_changeover);
    }
    for_each_plant_table(front.problem,
                         [&](std::string_view name, const auto& columns, auto& rows) {
                             if (version >= io::plant_version && document.has(name))
                                 rows = io::read_columns(document[name], columns, version);
                         });
    if (version >= io::plant_version && document.has("now"))
        front.problem.now = document["now"].number();

    if (version >= io::shop_version && document.has("machines"))
        front.problem.machines = document["machines"].index();

    if (document.has("range")) {
        const auto [low, high] = document["range"].tuple<2>();
        front.range = {low.number(), high.number()};
    }

    front.proof.status = document["status"].keyword<Status>();
    front.proof.stop_reason = document["stop_reason"].keyword<StopReason>();
    front.proof.gap = document["gap"].number();
    front.proof.method = document["method"].text();
    front.proof.method_reason = document["method_reason"].text();

    front.points = document["points"].list(read_point);
    if (const Value bound = document["lower_bound"]; !bound.is_null()) {
        front.lower_bound = bound.list(read_point);
    }
    front.plans.kind = document["plans"]["kind"].keyword<PlanBook::Kind>();
    front.plans.stages = document["plans"]["stages"].list(
        front.plans.kind == PlanBook::Kind::amounts ? read_stage_with_amounts : read_stage);

    const bool states_error = document.has("absolute_error");
    if (states_error) front.absolute_error = document["absolute_error"].number();

    // An earlier release let users add members of any name, so these count only beside a version.
    const bool names_version = document.has("ingot_version");
    if (names_version && document.has("restated")) front.restated = document["restated"].flag();
    if (names_version && document.has("limits"))
        front.proof.limits = read_limits(document["limits"]);

    io::check_structure(front);
    Labels labels{document.optional_text("time_unit"),
                  document.optional_text("resource_unit"),
                  {},
                  document.optional_text("start_clock"),
                  document.optional_text("time_zone")};
    if (names_version) read_money(document, labels);
    if (const auto timeline = io::Timeline::of(labels)) timeline->describe(labels);
    if (labels.start_clock.empty()) labels.time_zone.clear();
    return {std::move(front), std::string(document["checksum"].text()), std::move(labels),
            states_error, names_version};
}

void check_format_and_version(const std::string& name, dom::element document,
                              const Spellings& spellings) {
    std::string_view format;
    if (document["format"].get(format) != simdjson::SUCCESS || format != io::front_format) {
        throw InputError(fmt::format("{}: this is {} a saved front; {} writes one", name,
                                     format == io::plan_format ? "a plan, not" : "not",
                                     spellings.save_front));
    }
    double version = 0;
    if (document["version"].get(version) != simdjson::SUCCESS || version < 1) {
        throw InputError(name + ": the saved front has no valid \"version\"");
    }
    if (version > io::newest_version()) {
        throw InputError(fmt::format(
            "{}: the saved front has version {}, and this Ingot reads up to version {}; "
            "use a newer Ingot",
            name, version, io::newest_version()));
    }
}

/// PowerShell saves redirected output as UTF-16. A wrong guess at a code page fails the checksum.
std::string text_of(Source source) {
    const std::string name = source.name;
    try {
        return io::decode(std::move(source)).text;
    } catch (const InputError&) {
        throw InputError(name + ": this is not valid text; it may have been cut short or damaged");
    }
}

/// The result points into `parser`.
dom::element parse_json(dom::parser& parser, Source source) {
    const std::string name = source.name;
    std::string text = text_of(std::move(source));
    dom::element document;
    auto error = parser.parse(text).get(document);
    if (error == simdjson::NUMBER_ERROR) {
        text = io::with_long_integers_as_reals(text);
        error = parser.parse(text).get(document);
    }
    if (error == simdjson::MEMALLOC) throw std::bad_alloc();
    if (error != simdjson::SUCCESS) {
        throw InputError(fmt::format("{}: this is not valid JSON; it may have been cut short. {}",
                                     name, simdjson::error_message(error)));
    }
    return document;
}

[[noreturn]] void refuse_damage(const std::string& name, std::string_view cause,
                                const Spellings& spellings) {
    std::string shown;
    // The cause may quote a job's name, and has one line for each fault.
    for (const char byte : cause) shown += byte == '\n' ? "\n" : io::printable({&byte, 1});
    throw InputError(
        fmt::format("{}: the saved front is damaged or was edited: {}\nCompute it again with {}.",
                    name, shown, spellings.compute_front));
}

}  // namespace

io::UnverifiedFront io::parse_front(Source source, const Spellings& spellings) {
    const std::string name = source.name;
    dom::parser parser;
    const dom::element document = parse_json(parser, std::move(source));
    check_format_and_version(name, document, spellings);
    try {
        return read_document({document, "the document"});
    } catch (const InputError& fault) {
        refuse_damage(name, fault.what(), spellings);
    }
}

Front read_front(Source source) {
    Labels unused;
    return read_front(std::move(source), unused);
}

Front read_front(Source source, Labels& labels) {
    return read_front(std::move(source), labels, {});
}

Front read_front(Source source, Labels& labels, const Spellings& spellings) {
    const std::string name = source.name;
    io::UnverifiedFront saved = io::parse_front(std::move(source), spellings);
    if (saved.checksum != io::checksum(saved.front)) {
        refuse_damage(name, "its content does not match its checksum", spellings);
    }
    try {
        if (!saved.states_error) io::allow_for_unstated_error(saved.front);
        if (!saved.names_version && has_amounts(saved.front)) restate_if_unsteady(saved.front);
    } catch (const InputError& fault) {
        refuse_damage(name, fault.what(), spellings);
    }
    saved.labels.title = labels.title;
    labels = std::move(saved.labels);
    return std::move(saved.front);
}

}  // namespace ingot
