#include "fit/kind_columns.hpp"
#include "fit/line.hpp"
#include "formats/json_writer.hpp"
#include "formats/keywords.hpp"
#include "ingot/fit.hpp"
#include "ingot/simulate.hpp"

namespace ingot {
namespace {

using io::JsonWriter;

JsonWriter& key(JsonWriter& json, std::string_view name) {
    return json.raw(", ").text(name).raw(": ");
}

JsonWriter& count(JsonWriter& json, std::uint64_t value) { return json.raw(std::to_string(value)); }

void write_range(JsonWriter& json, const std::optional<Range>& range) {
    if (range) {
        json.raw("[").number(range->low).raw(", ").number(range->high).raw("]");
    } else {
        json.raw("null");
    }
}

void write_kind(JsonWriter& json, const KindFit& kind) {
    json.raw("\n  {\"kind\": ").text(kind.kind);
    count(key(json, "runs"), kind.runs.size());
    for (std::size_t k = 0; k < fitting::terms; ++k) {
        key(json, fitting::fitted_columns[k]);
        if (const auto& estimate = kind.*fitting::estimates[k]) {
            json.raw("{\"value\": ").number(estimate->value);
            key(json, "low").number(estimate->low);
            key(json, "high").number(estimate->high).raw("}");
        } else {
            json.raw("null");
        }
    }
    write_range(key(json, "waits"), kind.waits);
    write_range(key(json, "resources"), kind.resources);
    key(json, "scatter").number(kind.scatter);
    key(json, "scatter_time").number(kind.scatter_time);
    key(json, "explained").number(kind.explained);
    key(json, "notes").array(kind.notes, [&](const std::string& note) { json.text(note); });
    json.raw("}");
}

/// Adds a last member to a document.
std::string with_simulation(std::string_view document, const Simulation& simulation) {
    JsonWriter json(document.size());
    json.raw(document.substr(0, document.find_last_not_of('\n', document.rfind('}') - 1) + 1));
    count(json.member("simulation").raw("{\"runs\": "), simulation.runs);
    count(key(json, "seed"), simulation.seed);
    key(json, "basis").text(simulation.basis);
    key(json, "low").number(simulation.low);
    key(json, "median").number(simulation.median);
    key(json, "high").number(simulation.high);
    key(json, "deadline").number(simulation.deadline);
    key(json, "deadline_chance").number(simulation.deadline_chance);
    key(json, "chance_of_all").number(simulation.chance_of_all);
    key(json, "risks").array(simulation.risks, [&](const Risk& risk) {
        json.raw("\n  {\"job\": ").text(risk.name);
        key(json, "column").text(risk.column);
        key(json, "limit").number(risk.limit);
        key(json, "chance").number(risk.chance).raw("}");
    });
    return json.raw("}\n}\n").take();
}

}  // namespace

std::string to_json(const Fit& fit, const Labels& labels) {
    JsonWriter json(0);
    json.raw("{\n \"format\": ").text("ingot-fit");
    json.member("version").integer(1);
    if (!fit.log.time_unit.empty()) json.member("time_unit").text(fit.log.time_unit);
    if (!labels.resource_unit.empty()) json.member("resource_unit").text(labels.resource_unit);
    count(json.member("runs"), fit.log.runs.size());
    json.member("kinds").array(fit.kinds, [&](const KindFit& kind) { write_kind(json, kind); });
    json.member("left_out").array(fit.left_out, [&](const LeftOutRun& left) {
        const LoggedRun& run = fit.log.runs.at(left.run);
        count(json.raw("\n  {\"row\": "), run.row);
        key(json, "kind").text(run.kind);
        key(json, "reason").text(io::keyword(left.reason));
        key(json, "detail").text(left.detail).raw("}");
    });
    return json.raw("\n}\n").take();
}

std::string to_json(const Plan& plan, const Labels& labels, const Simulation& simulation) {
    return with_simulation(to_json(plan, labels), simulation);
}

std::string to_json(const Evaluation& evaluation, const Labels& labels,
                    const Simulation& simulation) {
    return with_simulation(to_json(evaluation, labels), simulation);
}

}  // namespace ingot
