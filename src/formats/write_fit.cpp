#include "fit/kind_columns.hpp"
#include "fit/line.hpp"
#include "formats/json_writer.hpp"
#include "formats/keywords.hpp"
#include "ingot/fit.hpp"

namespace ingot {
namespace {

using io::JsonWriter;

void write_range(JsonWriter& json, const std::optional<Range>& range) {
    if (range) {
        json.raw("[").number(range->low).raw(", ").number(range->high).raw("]");
    } else {
        json.raw("null");
    }
}

void write_kind(JsonWriter& json, const KindFit& kind) {
    json.raw("\n  {\"kind\": ").text(kind.kind);
    if (!kind.machine.empty()) json.field("machine").text(kind.machine);
    json.field("runs").integer(kind.runs.size());
    for (std::size_t k = 0; k < fitting::terms; ++k) {
        json.field(fitting::fitted_columns[k]);
        if (const auto& estimate = kind.*fitting::estimates[k]) {
            json.raw("{\"value\": ").number(estimate->value);
            json.field("low").number(estimate->low);
            json.field("high").number(estimate->high).raw("}");
        } else {
            json.raw("null");
        }
    }
    write_range(json.field("waits"), kind.waits);
    write_range(json.field("resources"), kind.resources);
    json.field("scatter").number(kind.scatter);
    json.field("scatter_time").number(kind.scatter_time);
    json.field("explained").number(kind.explained);
    json.field("notes").texts(kind.notes);
    json.raw("}");
}

}  // namespace

std::string to_json(const Fit& fit, const Labels& labels) {
    JsonWriter json(0);
    json.open("ingot-fit", 1);
    if (!fit.log.time_unit.empty()) json.member("time_unit").text(fit.log.time_unit);
    if (!labels.resource_unit.empty()) json.member("resource_unit").text(labels.resource_unit);
    json.member("runs").integer(fit.log.runs.size());
    json.member("kinds").array(fit.kinds, [&](const KindFit& kind) { write_kind(json, kind); });
    json.member("left_out").array(fit.left_out, [&](const LeftOutRun& left) {
        const LoggedRun& run = fit.log.runs.at(left.run);
        json.raw("\n  {\"row\": ").integer(run.row);
        json.field("kind").text(run.kind);
        json.field("reason").text(io::keyword(left.reason));
        json.field("detail").text(left.detail).raw("}");
    });
    return json.close();
}

}  // namespace ingot
