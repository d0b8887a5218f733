#include <atomic>
#include <mutex>
#include <utility>

#include "bindings.hpp"
#include "records.hpp"
#include "solve/answers.hpp"
#include "solve/evaluate.hpp"
#include "solve/search_front.hpp"
#include "study/answer.hpp"
#include "study/wishes.hpp"

namespace ingot::python {
namespace {

// Python can neither make nor change a problem or a front except through calls that validate it.

using Assignments = std::vector<Assignment>;

/// The options of one search, through which another thread watches it and stops it. The search
/// never calls into Python, so it never waits for the GIL.
class Search {
public:
    Search(double gap, double time_limit, std::size_t memory_limit, unsigned threads,
           bool may_stall)
        : options_{.gap = gap,
                   .time_limit = time_limit,
                   .memory_limit = memory_limit,
                   .threads = threads,
                   .interrupt = [this] { return stopped_.load(std::memory_order_relaxed); },
                   .on_progress =
                       [this](const Progress& progress) {
                           const std::scoped_lock lock(mutex_);
                           news_.emplace(progress.seconds, progress.share_proved, progress.gap);
                       },
                   .stop_when_stalled = may_stall} {}

    [[nodiscard]] const Options& options() const { return options_; }

    void stop() { stopped_ = true; }

    void start_from(std::vector<Assignments> plans) { options_.start_from = std::move(plans); }

    /// From now on, the search keeps its latest front for `take_front`.
    void watch() {
        options_.on_front = [this](const Front& front) {
            const std::scoped_lock lock(mutex_);
            front_ = front;
        };
    }

    std::optional<Front> take_front() {
        const std::scoped_lock lock(mutex_);
        return std::exchange(front_, std::nullopt);
    }

    /// The latest progress, if there has been any since the last call.
    std::optional<std::tuple<double, double, double>> take_progress() {
        const std::scoped_lock lock(mutex_);
        return std::exchange(news_, std::nullopt);
    }

private:
    Options options_;
    std::atomic<bool> stopped_ = false;
    std::mutex mutex_;
    std::optional<std::tuple<double, double, double>> news_;
    std::optional<Front> front_;
};

/// Runs a search without the GIL. A NoPlanError is translated here, where its jobs have names.
template <class Work>
auto searching(const Problem& problem, const Work& work) {
    try {
        const nb::gil_scoped_release release;
        return work();
    } catch (const NoPlanError& error) {
        std::vector<std::string> names;
        for (const std::size_t job : error.jobs()) names.push_back(problem.jobs.at(job).name);
        raise_as("NoPlanError", error, error.nearest(), names);
        throw nb::python_error();
    }
}

Front search_whole(const Search& search, const Problem& problem, std::optional<Pair> range) {
    Options options = search.options();
    if (range) options.range = std::make_from_tuple<Range>(*range);
    return searching(problem, [&] { return search_front(Valid(problem), options); });
}

std::vector<AlternativeRecord> records_of(Comparison comparison) {
    std::vector<AlternativeRecord> records;
    for (Alternative& each : comparison)
        records.emplace_back(each.machines, std::move(each.front), each.impossible, each.name);
    return records;
}

std::vector<AlternativeRecord> search_comparison(const Search& search, const Problem& problem,
                                                 const std::vector<std::size_t>& counts) {
    return records_of(
        searching(problem, [&] { return compare_machines(problem, counts, search.options()); }));
}

std::vector<AlternativeRecord> search_scenarios(
    const Search& search,
    const std::vector<std::tuple<std::string, std::variant<Problem, Front>>>& rows) {
    std::vector<Scenario> scenarios;
    scenarios.reserve(rows.size());
    for (const auto& [name, content] : rows) scenarios.push_back({name, content});
    const nb::gil_scoped_release release;
    return records_of(compare(std::move(scenarios), search.options()));
}

/// With a front, its answer stands in for the search for the best plan.
PlanRecord search_plan(const Search& search, const Problem& problem, Question question,
                       const WishesRecord& wishes, const Front* front) {
    const auto find_best = [&](const Options& options) {
        return front != nullptr ? Answers(Valid(*front)).answer(question)
                                : solve(Valid(problem), question, options);
    };
    return searching(problem, [&] {
        return record(study::solve_as_wished(problem, question, wishes_from(wishes),
                                             search.options(), find_best));
    });
}

/// The explanation as JSON and as text, and the plans of its two cures.
auto search_explanation(const Search& search, const Problem& problem, const PlanRecord& plan,
                        const std::string& job, Number by, double step, const Labels& labels) {
    const Explanation found = searching(problem, [&] {
        return explain(problem, plan_from(problem, plan), job, by, search.options(), step);
    });
    const auto plan_of = [](const std::optional<Explanation::Cure>& cure) {
        return cure ? std::optional(record(cure->plan)) : std::nullopt;
    };
    return std::tuple(to_json(found, labels), to_text(found, labels), plan_of(found.with_resource),
                      plan_of(found.with_delays));
}

/// Without assignments, the problem's own order.
EvaluationRecord search_evaluation(const Search& search, const Problem& problem,
                                   const std::optional<Assignments>& plan) {
    return searching(problem, [&] {
        return record(
            evaluate(Valid(problem), plan ? *plan : given_order(problem), search.options()));
    });
}

PlanRecord plan_from_front(const Front& front, Question question) {
    return record(Answers(Valid(front)).answer(question));
}

EvaluationRecord evaluate_against(const Front& front, const std::optional<Assignments>& plan) {
    return record(evaluate(Valid(front), plan ? *plan : given_order(front.problem)));
}

}  // namespace

void bind_search(nb::module_& module) {
    nb::class_<Assignment>(module, "Assignment")
        .def_ro("job", &Assignment::job)
        .def_ro("resource", &Assignment::resource)
        .def_ro("machine", &Assignment::machine);
    nb::class_<Question>(module, "Question")
        .def_static("budget", Question::budget)
        .def_static("deadline", Question::deadline)
        .def_static("price", Question::price);
    nb::class_<Search>(module, "Search")
        .def(nb::init<double, double, std::size_t, unsigned, bool>())
        .def("stop", &Search::stop)
        .def("start_from", &Search::start_from)
        .def("watch", &Search::watch)
        .def("take_front", &Search::take_front)
        .def("take_progress", &Search::take_progress)
        .def("front", search_whole, nb::arg(), nb::arg().none())
        .def("compare", search_comparison)
        .def("compare_scenarios", search_scenarios)
        .def("solve", search_plan, nb::arg(), nb::arg(), nb::arg(), nb::arg().none())
        .def("explain", search_explanation, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(),
             nb::arg(), nb::arg())
        .def("evaluate", search_evaluation, nb::arg(), nb::arg().none());
    module.def("plan_warnings",
               [](const Problem& problem, const PlanRecord& plan,
                  const std::vector<KindRecord>& kinds, const std::string& time_unit) {
                   return study::plan_warnings(problem, plan_from(problem, plan), kinds_from(kinds),
                                               time_unit);
               });
    module.def(
        "advises_soft_deadlines",
        [](const Problem& problem, bool has_no_plan, std::optional<Question> question) {
            return study::DeadlineAdvice(problem).applies(has_no_plan, question);
        },
        nb::arg(), nb::arg(), nb::arg().none());
    module.def("solve", plan_from_front, WithoutGil());
    module.def("evaluate", evaluate_against, nb::arg(), nb::arg().none(), WithoutGil());
}

}  // namespace ingot::python
