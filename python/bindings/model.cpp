#include "bindings.hpp"
#include "formats/keywords.hpp"
#include "ingot/generate.hpp"
#include "ingot/io.hpp"
#include "ingot/solve.hpp"
#include "model/changeover_list.hpp"
#include "model/job_columns.hpp"
#include "model/machine_rules.hpp"
#include "records.hpp"
#include "report/claims.hpp"
#include "report/svg/machine_lanes.hpp"

namespace ingot::python {
namespace {

using PointArray = nb::ndarray<nb::numpy, const double, nb::shape<-1, 2>>;

/// The name of each column, and the type of its values.
nb::list column_types() {
    const Overloaded type_of{
        [](double Job::*) { return "number"; }, [](Limit Job::*) { return "limit"; },
        [](std::string Job::*) { return "name"; }, [](Names Job::*) { return "names"; }};
    nb::list columns;
    for (const JobColumn& column : job_columns()) {
        columns.append(nb::make_tuple(column.name, column.visit(type_of)));
    }
    return columns;
}

/// `values` has a list for each of the first columns. The rest keep their defaults.
Problem make_problem(const nb::list& values, const std::string& criterion, double start_time,
                     bool keep_order, const std::vector<ChangeoverRecord>& changeovers,
                     std::size_t machines, const PlantRecord& plant) {
    Problem problem{{},         criterion_named(criterion),    start_time,
                    keep_order, changeovers_from(changeovers), machines};
    set_plant(problem, plant);
    for (std::size_t k = 0; k < values.size(); ++k) {
        job_columns().at(k).visit([&]<class Value>(Value Job::* member) {
            auto cells = nb::cast<std::vector<Value>>(values[k]);
            if (k == 0) problem.jobs.resize(cells.size());
            for (std::size_t j = 0; j < cells.size(); ++j) {
                problem.jobs.at(j).*member = std::move(cells[j]);
            }
        });
    }
    const nb::gil_scoped_release release;
    validate(problem);
    return problem;
}

Problem with_plant(Problem problem, const PlantRecord& plant) {
    problem.machine_table.clear();
    problem.downtime.clear();
    problem.clock_changes.clear();
    problem.past.clear();
    set_plant(problem, plant);
    // The kinds that the machines last ran must be spelt as in the changeovers.
    match_changeovers(problem);
    validate(problem);
    return problem;
}

/// Each machine's number from 1, with a span in that view in which it can run no job.
std::vector<std::tuple<std::size_t, double, double>> closed_spans(const Problem& problem,
                                                                  double low, double high) {
    std::vector<std::tuple<std::size_t, double, double>> spans;
    for (const auto& [machine, times] :
         svg::downtime_in({low, high}, problem, MachineRules(problem)))
        spans.emplace_back(machine + 1, times.low, times.high);
    return spans;
}

/// A list of values for each column.
nb::list job_values(const Problem& problem) {
    nb::list columns;
    for (const JobColumn& column : job_columns()) {
        nb::list cells;
        column.visit([&](auto member) {
            for (const Job& job : problem.jobs) cells.append(job.*member);
        });
        columns.append(cells);
    }
    return columns;
}

/// The paper's columns, and the later ones that some job sets.
std::vector<std::string_view> columns_in_use(const Problem& problem) {
    std::vector<std::string_view> names;
    for (const JobColumn& column : job_columns()) {
        if (column.version == 1 || column.is_set_in(problem.jobs)) names.push_back(column.name);
    }
    return names;
}

/// The columns that count under this criterion, but not under every one.
std::vector<std::string_view> columns_counted(const std::string& criterion) {
    const Criterion named = criterion_named(criterion);
    std::vector<std::string_view> names;
    for (const JobColumn& column : job_columns()) {
        if (column.counts_under != nullptr && column.counts_under(named))
            names.push_back(column.name);
    }
    return names;
}

/// No copy: a property's return policy keeps the front alive as long as the array.
PointArray view(const std::vector<Point>& points) {
    static_assert(sizeof(Point) == 2 * sizeof(double));
    return PointArray(points.data(), {points.size(), 2});
}

Pair pair_of(Range range) { return {range.low, range.high}; }

void bind_problem(nb::module_& module) {
    nb::class_<Problem>(module, "Problem")
        .def("__len__", count_jobs)
        .def("equals", [](const Problem& one, const Problem& other) { return one == other; })
        .def("values", job_values)
        .def_prop_ro("criterion",
                     [](const Problem& problem) { return io::keyword(problem.criterion); })
        .def_ro("start_time", &Problem::start_time)
        .def_ro("keep_order", &Problem::keep_order)
        .def_ro("machines", &Problem::machines)
        .def_prop_ro("changeovers",
                     [](const Problem& problem) {
                         return record(all_listed(problem.changeovers, problem.changeover_matrix));
                     })
        .def_prop_ro("plant", plant_of)
        .def("with_plant", with_plant, WithoutGil())
        .def("closed_spans", closed_spans)
        .def("unmentioned_kinds", unmentioned_kinds)
        .def("matched",
             [](Problem problem) {
                 const nb::list warnings = readable_list(match_changeovers(problem));
                 validate(problem);
                 return nb::make_tuple(std::move(problem), warnings);
             })
        .def("columns_in_use", columns_in_use)
        .def("resource_range",
             [](const Problem& problem) { return pair_of(resource_range(problem)); });
    module.def("column_types", column_types);
    module.def("columns_counted", columns_counted);
    module.def("make_problem", make_problem);
    module.def("generate", generate, WithoutGil());
    module.attr("most_machines") = most_machines;
    module.attr("default_growth") = default_growth;
}

void bind_front(nb::module_& module) {
    nb::class_<Front>(module, "Front")
        .def("equals", [](const Front& one, const Front& other) { return one == other; })
        .def_ro("problem", &Front::problem)
        .def_prop_ro("points", [](const Front& front) { return view(front.points); })
        .def_prop_ro("lower_bound",
                     [](const Front& front) {
                         return view(front.lower_bound.empty() ? front.points : front.lower_bound);
                     })
        .def_prop_ro("proof", [](const Front& front) { return record(front.proof); })
        .def_prop_ro("limits", [](const Front& front) { return record(front.proof.limits); })
        .def("claim", report::short_claim)
        .def_prop_ro("range",
                     [](const Front& front) {
                         return front.range ? std::optional(pair_of(*front.range)) : std::nullopt;
                     })
        .def(
            "times_at",
            [](const Front& front, std::vector<double> budgets) {
                for (double& budget : budgets) budget = front.time_at(budget);
                return budgets;
            },
            WithoutGil())
        .def("knee", [](const Front& front) {
            const auto knee = front.knee();
            return knee ? std::optional(Pair(knee->resource, knee->time)) : std::nullopt;
        });
    module.def(
        "merge", [](const std::vector<Front>& fronts) { return merge(fronts); }, WithoutGil());
    module.def("missing_ranges", [](const std::vector<Front>& fronts) {
        std::vector<Pair> missing;
        for (const Range range : missing_ranges(fronts)) missing.push_back(pair_of(range));
        return missing;
    });
}

}  // namespace

void bind_model(nb::module_& module) {
    bind_problem(module);
    bind_front(module);
}

}  // namespace ingot::python
