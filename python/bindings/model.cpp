#include "bindings.hpp"
#include "ingot/generate.hpp"
#include "ingot/solve.hpp"
#include "io/keywords.hpp"
#include "records.hpp"

namespace ingot::python {
namespace {

using JobNumbers = nb::ndarray<const double, nb::shape<-1, 6>, nb::c_contig, nb::device::cpu>;
using PointArray = nb::ndarray<nb::numpy, const double, nb::shape<-1, 2>>;

Problem make_problem(std::vector<std::string> names, const JobNumbers& numbers,
                     const std::string& criterion, double start_time, bool keep_order) {
    if (names.size() != numbers.shape(0)) throw InputError("each job needs exactly one name");
    Problem problem{{}, criterion_named(criterion), start_time, keep_order};
    problem.jobs.reserve(names.size());
    for (std::size_t i = 0; i < names.size(); ++i) {
        problem.jobs.push_back({std::move(names[i]), numbers(i, 0), numbers(i, 1), numbers(i, 2),
                                numbers(i, 3), numbers(i, 4), numbers(i, 5)});
    }
    validate(problem);
    return problem;
}

nb::list job_records(const Problem& problem) {
    nb::list jobs;
    for (const Job& job : problem.jobs) {
        jobs.append(nb::make_tuple(job.name, job.base_time, job.deterioration, job.compression,
                                   job.max_resource, job.min_resource, job.unit_cost));
    }
    return jobs;
}

/// No copy: a property's return policy keeps the front alive as long as the array.
PointArray view(const std::vector<Point>& points) {
    static_assert(sizeof(Point) == 2 * sizeof(double));
    return PointArray(points.data(), {points.size(), 2});
}

Pair pair_of(Range range) { return {range.low, range.high}; }

void bind_problem(nb::module_& module) {
    nb::class_<Problem>(module, "Problem")
        .def("__len__", [](const Problem& problem) { return problem.jobs.size(); })
        .def("equals", [](const Problem& one, const Problem& other) { return one == other; })
        .def("jobs", job_records)
        .def_prop_ro("criterion",
                     [](const Problem& problem) { return io::keyword(problem.criterion); })
        .def_ro("start_time", &Problem::start_time)
        .def_ro("keep_order", &Problem::keep_order)
        .def("resource_range",
             [](const Problem& problem) { return pair_of(resource_range(problem)); });
    module.def("make_problem", make_problem, WithoutGil());
    module.def("generate", generate, WithoutGil());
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
