#include "bindings.hpp"
#include "ingot/io.hpp"
#include "records.hpp"
#include "report/documents.hpp"
#include "study/scenarios.hpp"

namespace ingot::python {
namespace {

/// For a table that has no keywords of its own, but may be a DataFrame.
Spellings frame_spellings() {
    return {.encoding = "pandas.read_csv(encoding=...)",
            .sheet = "pandas.read_excel(sheet_name=...)",
            .columns = "columns=",
            .decimal_choices = "pandas.read_csv(decimal=...)",
            .column_choice = spellings().column_choice,
            .start_choice = R"(start_time="NAME")",
            .unit_choice = R"(time_unit="NAME")",
            .zone_choice = R"(time_zone="NAME")",
            .ignore_choice = spellings().ignore_choice};
}

void bind_readers(nb::module_& module) {
    nb::class_<Source>(module, "Source").def(nb::init<std::string, std::string>());
    nb::class_<ReadOptions>(module, "ReadOptions")
        .def("__init__",
             [](ReadOptions* options) { new (options) ReadOptions{.spellings = spellings()}; })
        .def("set_problem",
             [](ReadOptions& options, const std::string& criterion, double start, bool keep_order,
                const std::vector<ChangeoverRecord>& changeovers, std::size_t machines,
                const PlantRecord& plant) {
                 Problem named;
                 set_plant(named, plant);
                 options.machine_table = std::move(named.machine_table);
                 options.machines = machines;
                 options.criterion = criterion_named(criterion);
                 options.start_time = start;
                 options.keep_order = keep_order;
                 if (!changeovers.empty()) options.changeovers = changeovers_from(changeovers);
             })
        .def("set_kinds",
             [](ReadOptions& options, const std::vector<KindRecord>& kinds) {
                 options.kinds = kinds_from(kinds);
             })
        .def_rw("delimiter", &ReadOptions::delimiter)
        .def_rw("decimal", &ReadOptions::decimal)
        .def_rw("encoding", &ReadOptions::encoding)
        .def_rw("sheet", &ReadOptions::sheet)
        .def_rw("columns", &ReadOptions::columns)
        .def_rw("ignored_columns", &ReadOptions::ignored_columns)
        .def_rw("time_unit", &ReadOptions::time_unit)
        .def_rw("start_clock", &ReadOptions::start_clock)
        .def_rw("time_zone", &ReadOptions::time_zone)
        .def_rw("changeover_unit", &ReadOptions::changeover_unit);

    module.def("load", load, WithoutGil());
    // Each reader uses up its source.
    module.def("read_jobs", [](Source& source, const ReadOptions& options) {
        Reading reading;
        JobTable table =
            without_gil([&] { return read_jobs(std::move(source), options, reading); });
        return nb::make_tuple(
            nb::make_tuple(std::move(table.problem), record(reading.labels), record(reading)),
            readable_list(table.warnings));
    });
    module.def("read_changeovers", [](Source& source, ReadOptions options) {
        options.spellings = spellings_for("read_changeovers");
        Reading reading;
        const ChangeoverTable table =
            without_gil([&] { return read_changeovers(std::move(source), options, reading); });
        return nb::make_tuple(
            nb::make_tuple(python::record(table.changeovers), reading.stated_unit),
            readable_list(table.warnings));
    });
    module.def("read_machines", [](Source& source, ReadOptions options) {
        options.spellings = frame_spellings();
        MachineTable table = without_gil([&] { return read_machines(std::move(source), options); });
        return nb::make_tuple(plant_of({.machine_table = std::move(table.machines)}),
                              readable_list(table.warnings));
    });
    module.def("read_downtime", [](Source& source, const Problem& problem, ReadOptions options) {
        options.spellings = frame_spellings();
        DowntimeTable table =
            without_gil([&] { return read_downtime(std::move(source), problem, options); });
        return nb::make_tuple(plant_of({.downtime = std::move(table.downtime),
                                        .clock_changes = std::move(table.clock_changes)}),
                              readable_list(table.warnings));
    });
    module.def("read_plan", [](Source& source, const Problem& problem, ReadOptions options) {
        options.spellings = spellings_for("read_plan");
        PlanTable table =
            without_gil([&] { return read_plan(std::move(source), problem, options); });
        return nb::make_tuple(std::move(table.assignments), readable_list(table.warnings));
    });
    module.def("read_previous", [](Source& source, const Problem& problem, ReadOptions options) {
        options.spellings = frame_spellings();
        const PreviousTable table =
            without_gil([&] { return read_previous(std::move(source), problem, options); });
        return nb::make_tuple(record(table.plan), readable_list(table.warnings));
    });
    module.def("read_front", [](Source& source) {
        Labels labels;
        Front front =
            without_gil([&] { return read_front(std::move(source), labels, spellings()); });
        const nb::list warnings = readable_list(warnings_about(front));
        return nb::make_tuple(std::move(front), record(labels), warnings);
    });
}

std::string render_front(const Front& front, std::string_view format, const Labels& labels) {
    return document(report::format_named(format), front, labels);
}

std::string render_comparison(const std::vector<AlternativeRecord>& records,
                              std::string_view format, const Labels& labels) {
    Comparison comparison;
    for (const auto& [machines, front, impossible, name] : records)
        comparison.push_back({machines, front, impossible, name});
    return document(report::format_named(format), comparison, labels);
}

std::string render_plan(const Problem& problem, const PlanRecord& fields, std::string_view format,
                        const Labels& labels) {
    return document(report::format_named(format), problem, plan_from(problem, fields), labels);
}

}  // namespace

nb::tuple record(const Reading& reading) {
    nb::list columns;
    for (const auto& [position, header, field, remark] : reading.columns)
        columns.append(nb::make_tuple(position, readable(header), field, readable(remark)));
    nb::list rows;
    for (const auto& [place, text, reason] : reading.left_out)
        rows.append(nb::make_tuple(readable(place), readable(text), reason));
    return nb::make_tuple(readable(reading.header_place), columns, readable_list(reading.guesses),
                          rows, reading.rows_left_out);
}

Spellings spellings() { return spellings_for("read_jobs"); }

Spellings spellings_for(const std::string& function) {
    return {.encoding = function + "(encoding=...)",
            .sheet = function + "(sheet=...)",
            .decimal = "decimal=",
            .columns = "columns=",
            .decimal_choices = function + R"((decimal=",") or )" + function + R"((decimal="."))",
            .column_choice = function + R"((columns={"NAME": "HEADER"}))",
            .compute_front = "`ingot.front`",
            .save_front = "`Front.save`",
            .changeovers = "changeovers=",
            .criterion_choice = R"(criterion="NAME")",
            .start_choice = R"(start_time="NAME")",
            .unit_choice = R"(time_unit="NAME")",
            .zone_choice = R"(time_zone="NAME")",
            .ignore_choice = function + R"((ignore_columns=["NAME"]))",
            .kinds = "kinds=",
            .machine_table = "a table as machines=",
            .now = "read_study(now=...)"};
}

void bind_files(nb::module_& module) {
    bind_readers(module);
    nb::class_<Labels>(module, "Labels")
        .def("__init__", [](Labels* labels, const std::string& title, const TimingRecord& timing) {
            new (labels) Labels(labels_from(title, timing));
        });
    module.def("common_timing",
               [](const std::vector<Labels>& all) { return record(study::common_labels(all)); });
    module.def("render_front", as_bytes(render_front));
    module.def("render_comparison", as_bytes(render_comparison));
    module.def("render_plan", as_bytes(render_plan));
    module.def("render_problem", as_bytes(+[](const Problem& problem) { return to_csv(problem); }));
    module.def("render_changeovers",
               as_bytes(+[](const Problem& problem) { return to_csv(problem.changeovers); }));
    module.def("render_machines",
               as_bytes(+[](const Problem& problem) { return to_csv(problem.machine_table); }));
    module.def("render_downtime",
               as_bytes(+[](const Problem& problem) { return to_csv(problem.downtime); }));
    module.def("replace_file", [](const std::filesystem::path& path, const nb::bytes& content) {
        const std::string_view bytes(content.c_str(), content.size());
        without_gil([&] { replace_file(path, bytes); });
    });
}

}  // namespace ingot::python
