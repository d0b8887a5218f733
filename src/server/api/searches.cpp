// The routes that search, and send a line of JSON for each thing that they find.

#include <algorithm>
#include <array>

#include "formats/json_writer.hpp"
#include "formats/keywords.hpp"
#include "ingot/error.hpp"
#include "report/claims.hpp"
#include "report/day_text.hpp"
#include "report/page/page_data.hpp"
#include "report/page/to_html.hpp"
#include "server/api/opened_draft.hpp"
#include "server/api/routes.hpp"
#include "server/limits.hpp"
#include "study/answer.hpp"
#include "study/live.hpp"
#include "study/wishes.hpp"

namespace ingot::server {
namespace {

using io::JsonWriter;

/// Sends one line, whose other members `write` adds.
template <class Write>
void send_event(const Call& call, std::string_view name, const Write& write) {
    JsonWriter json(0);
    write(json.raw("{\"event\": ").text(name));
    std::string line = json.raw("}").take();
    std::ranges::replace(line, '\n', ' ');
    call.send(line + '\n');
}

void write_statements(JsonWriter& json, const std::vector<report::Statement>& statements) {
    json.array(statements, [&](const report::Statement& each) {
        json.texts(std::array{each.first, each.second});
    });
}

void write_table_reading(JsonWriter& json, const Reading& reading) {
    json.raw("{\"columns\": ").array(reading.columns, [&](const Reading::Column& column) {
        json.raw("{\"position\": ").integer(column.position).field("field").text(column.field);
        json.field("remark").text(column.remark).raw("}");
    });
    json.field("leftOut").array(reading.left_out, [&](const Reading::LeftOut& row) {
        json.text(row.place + ": " + row.reason);
    });
    json.raw("}");
}

void send_reading(const Call& call, const OpenedDraft& opened) {
    send_event(call, "reading", [&](JsonWriter& json) {
        write_table_reading(json.field("tables").raw("{\"jobs\": "), opened.readings.jobs);
        for (const study::TableNames& names : study::all_tables)
            write_table_reading(json.field(names.setting), opened.readings.beside[names.table]);
        json.raw("}").field("warnings").texts(opened.warnings);
        json.field("faults").text(opened.faults);
    });
}

/// The machines that may run each job, unless all of them may.
void write_allowed(JsonWriter& json, const Problem& problem) {
    std::map<std::string_view, std::vector<std::string>> allowed;
    for (const Job& job : problem.jobs)
        std::ranges::copy(job.machines, std::back_inserter(allowed[job.name]));
    for (const Job& job : problem.jobs) {
        if (job.machines.empty()) allowed.erase(job.name);
    }
    json.array(allowed, [&](const auto& each) {
        json.raw("[").text(each.first).raw(",").texts(each.second).raw("]");
    });
}

void send_plan(const Call& call, const study::Study& study, const Plan& plan, Question question) {
    send_event(call, "plan", [&](JsonWriter& json) {
        page::write_opening(json.field("opening"), study.problem(), &plan);
        json.field("time").number(plan.time).field("resource").number(plan.resource);
        json.field("optimal").flag(plan.proof.status == Status::optimal);
        json.field("bound").number(plan.bound);
        write_statements(json.field("statements"),
                         report::day_statements(plan, question, study.labels));
        json.field("cancelled").texts(study::cancelled_jobs(study));
        json.field("warnings")
            .texts(
                study::plan_warnings(study.problem(), plan, study.kinds, study.labels.time_unit));
    });
}

/// The study's own limits hold only as far as they are within the server's.
Options limits_for(const Call& call, const Request& request, Options options) {
    const bool has_own_limit = options.stop_when_stalled.has_value();
    const double seconds =
        request.seconds.value_or(has_own_limit ? options.time_limit : usual_search_seconds);
    if (!(seconds > 0)) throw InputError("the seconds of a search must be above 0");
    options.time_limit = std::min(seconds, call.most_seconds);
    options.stop_when_stalled = !request.seconds && !has_own_limit;
    options.memory_limit = call.memory_limit;
    return options;
}

template <class Search>
void reporting_errors(const Call& call, const Search& search) {
    try {
        search();
    } catch (const Error& error) {
        call.send(error_line(error.what()));
    }
}

}  // namespace

void search_draft(const Call& call) {
    Request request = read_request(call.body);
    const OpenedDraft opened(request.draft);
    const Options options = limits_for(call, request, opened.options);
    study::Known known{.plan = std::move(request.plan)};
    if (!request.front.empty())
        known.front = read_front({"the known front", std::move(request.front)});
    send_reading(call, opened);
    if (!opened.study) return;
    const study::Study& study = *opened.study;
    const study::Audience audience{
        [&](const Front& front, double budget) {
            send_event(call, "front", [&](JsonWriter& json) {
                json.field("page").text(to_page_data(Valid(front), study.labels, budget));
                json.field("saved").text(to_json(front, study.labels));
                write_allowed(json.field("allowed"), front.problem);
            });
        },
        [&](const Plan& plan, Question question) { send_plan(call, study, plan, question); },
        [&](const std::string& message) {
            send_event(call, "refusal",
                       [&](JsonWriter& json) { json.field("message").text(message); });
        }};
    reporting_errors(call, [&] {
        const StopReason reason = search_live(study, std::move(known), options, audience);
        send_event(call, "done",
                   [&](JsonWriter& json) { json.field("reason").text(io::keyword(reason)); });
    });
}

void explain_job(const Call& call) {
    const Request request = read_request(call.body);
    const OpenedDraft opened(request.draft);
    const study::Study& study = opened.valid();
    const Plan plan = opened.run(request.plan);
    Options options = study::for_replan({.memory_limit = call.memory_limit}, study.problem());
    options.time_limit = std::min(2 * options.time_limit, call.most_seconds);
    call.send("\n");
    reporting_errors(call, [&] {
        const Explanation why = explain(study.problem(), plan, request.job, std::nullopt, options,
                                        study.wishes.resource_step);
        send_event(call, "explanation", [&](JsonWriter& json) {
            write_statements(json.field("statements"),
                             report::explanation_statements(why, study.labels));
        });
    });
}

}  // namespace ingot::server
