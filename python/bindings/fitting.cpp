#include <algorithm>

#include "bindings.hpp"
#include "fit/line.hpp"
#include "formats/keywords.hpp"
#include "ingot/fit.hpp"
#include "ingot/simulate.hpp"
#include "records.hpp"
#include "report/documents.hpp"

namespace ingot::python {
namespace {

nb::object record(const std::optional<Estimate>& estimate) {
    if (!estimate) return nb::none();
    return nb::make_tuple(estimate->value, estimate->low, estimate->high);
}

nb::object record(const std::optional<Range>& range) {
    if (!range) return nb::none();
    return nb::make_tuple(range->low, range->high);
}

nb::list kind_fits(const Fit& fit) {
    nb::list kinds;
    for (const KindFit& kind : fit.kinds) {
        nb::list estimates;
        for (const auto member : fitting::estimates) estimates.append(record(kind.*member));
        kinds.append(nb::make_tuple(kind.kind, kind.runs.size(), estimates, record(kind.waits),
                                    record(kind.resources), kind.scatter, kind.scatter_time,
                                    kind.explained, kind.notes, kind.machine));
    }
    return kinds;
}

nb::list left_out_runs(const Fit& fit) {
    nb::list runs;
    for (const auto& [index, reason, detail] : fit.left_out) {
        const LoggedRun& run = fit.log.runs[index];
        runs.append(nb::make_tuple(run.row, run.kind, io::keyword(reason), detail));
    }
    return runs;
}

/// A fit is pickled as its log, from which it is made again.
using RunRecord = std::tuple<std::string, double, double, double, std::size_t>;
using LogRecord = std::tuple<std::vector<RunRecord>, std::string, std::string>;
/// With each run's machine, and whether the fit is by machine.
using MachineLogRecord = std::tuple<LogRecord, NameList, bool>;

MachineLogRecord log_of(const Fit& fitted) {
    LogRecord log{{}, fitted.log.time_unit, fitted.log.row_noun};
    NameList machines;
    for (const LoggedRun& run : fitted.log.runs) {
        std::get<0>(log).emplace_back(run.kind, run.wait, run.duration, run.resource, run.row);
        machines.push_back(run.machine);
    }
    return {log, machines,
            !std::ranges::all_of(fitted.kinds, &std::string::empty, &KindFit::machine)};
}

Fit fit_of(Log log, bool by_machine) {
    return by_machine ? fit_by_machine(std::move(log)) : fit(std::move(log));
}

void fit_again(Fit& place, const std::variant<MachineLogRecord, LogRecord>& state) {
    const auto [rows, machines, by_machine] =
        state.index() == 0 ? std::get<0>(state) : MachineLogRecord(std::get<1>(state), {}, false);
    Log log{{}, std::get<1>(rows), std::get<2>(rows)};
    for (const auto& [kind, wait, duration, resource, row] : std::get<0>(rows)) {
        log.runs.push_back({kind, wait, duration, resource, row,
                            machines.empty() ? "" : machines.at(log.runs.size())});
    }
    new (&place) Fit(fit_of(std::move(log), by_machine));
}

std::string render_fit(const Fit& fit, std::string_view format, const Labels& labels) {
    return document(report::format_named(format), fit, labels);
}

nb::tuple fit_log(Source& source, ReadOptions options, bool by_machine) {
    options.spellings = spellings_for("fit");
    Reading reading;
    LogTable table = without_gil([&] { return read_log(std::move(source), options, reading); });
    Fit fitted = without_gil([&] { return fit_of(std::move(table.log), by_machine); });
    return nb::make_tuple(nb::make_tuple(std::move(fitted), python::record(reading)),
                          readable_list(table.warnings));
}

nb::tuple run_simulation(const Problem& problem, const PlanRecord& plan,
                         const std::vector<KindRecord>& kinds, const std::string& time_unit,
                         std::optional<double> scatter, std::optional<double> deadline,
                         std::size_t runs, std::uint64_t seed) {
    // The GIL is kept, so that Ctrl-C can be seen.
    const auto interrupt = [] {
        if (PyErr_CheckSignals() != 0) throw nb::python_error();
        return false;
    };
    const Simulation found =
        simulate(problem, plan_from(problem, plan),
                 {kinds_from(kinds), time_unit, scatter, deadline, runs, seed, interrupt});
    nb::list risks;
    for (const Risk& risk : found.risks)
        risks.append(nb::make_tuple(risk.name, risk.column, risk.limit, risk.chance));
    return nb::make_tuple(found.runs, found.seed, found.basis, found.low, found.median, found.high,
                          found.deadline, found.deadline_chance, found.chance_of_all, risks);
}

}  // namespace

void bind_fitting(nb::module_& module) {
    nb::class_<Fit>(module, "Fit")
        .def_prop_ro("time_unit", [](const Fit& fit) { return fit.log.time_unit; })
        .def("__getstate__", log_of)
        .def("__setstate__", fit_again)
        .def("kind_fits", kind_fits)
        .def("left_out", left_out_runs)
        .def("kinds", [](const Fit& fit) { return python::record(kinds_of(fit)); });
    module.def("fit_log", fit_log);
    module.def("render_fit", as_bytes(render_fit));
    module.def("read_kinds", [](Source& source, ReadOptions options) {
        options.spellings = spellings_for("read_kinds");
        const KindTable table = without_gil([&] { return read_kinds(std::move(source), options); });
        return nb::make_tuple(python::record(table.kinds), readable_list(table.warnings));
    });
    module.def("simulate", run_simulation);
}

}  // namespace ingot::python
