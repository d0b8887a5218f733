#include "mip/export.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "ingot/error.hpp"
#include "ingot/export.hpp"
#include "mip/job_terms.hpp"
#include "mip/succession.hpp"
#include "model/changeover_list.hpp"
#include "model/instance.hpp"
#include "model/support.hpp"
#include "solve/scope.hpp"

namespace ingot {
namespace {

using mip::harmless;
using mip::Program;
using mip::Starts;
using Sense = Program::Sense;

constexpr std::size_t most_free_jobs = 500;

/// A right side beyond this cannot bind, or cannot be met, whatever its size.
constexpr double largest_side = 1e15;
/// A lower bound on a start that is under this is left out, as solvers would drop it.
constexpr double least_start = 1e-6;

/// The variable on which the question is asked: the total is `offset` + `unit` * variable.
struct Measure {
    std::size_t variable = 0;
    double offset = 0;
    double unit = 1;
    /// Defines the variable.
    Program::Row sum;
};

class Builder {
public:
    Builder(const Problem& problem, const Starts& starts, mip::Scales scales)
        : problem_(problem),
          jobs_(problem.jobs.size()),
          scales_(std::move(scales)),
          changeovers_(problem),
          positions_(jobs_) {
        program_.comments = {"x_J_K: job J runs in position K. s_J_K and u_J_K: then its start,",
                             "counted from the start time, and its resource above its minimum."};
        if (std::ranges::any_of(problem.jobs,
                                [](const Job& job) { return job.deterioration_cap.has_value(); })) {
            program_.comments.emplace_back(
                "cold_J_K: it is cold by then. v_J_K: for how long, in the units of s_J_K.");
        }
        if (has_changeovers(problem)) {
            program_.comments.emplace_back(
                "y_A_B_K: position K changes over from kind A to kind B.");
        }
        if (counts_due_times(problem.criterion)) {
            program_.comments.emplace_back("t_J_K: how late it is then, in the units of s_J_K.");
        }
        note_unit("The objective", scales_.objective);
        note_unit("Each s_J_K and c_K", scales_.clock.unit);
        time_ = add_total({"time", -HUGE_VAL}, scales_.time);
        resource_ = add_total({"resource"}, scales_.resource);
        const bool may_idle =
            problem.machines > 1 || std::ranges::any_of(problem.jobs, [&](const Job& job) {
                return job.release > problem.start_time;
            });
        std::vector<std::size_t> ends;
        for (std::size_t k = 1; k <= jobs_; ++k) {
            const std::size_t end = program_.add({fmt::format("c_{}", k)});
            filled_.push_back({fmt::format("position_{}", k), {}, Sense::equal, 1});
            ends_.push_back({fmt::format("end_{}", k), {{end, 1}}});
            starts_.push_back(
                {fmt::format("start_{}", k), {}, may_idle ? Sense::at_least : Sense::equal});
            if (k > 1) starts_.back().terms.push_back({end - 1, -1});
            ends.push_back(end);
        }
        count_ends(ends);
        for (std::size_t j = 0; j < jobs_; ++j) add_job(j, starts.of_job[j]);
        const std::vector<std::size_t> firsts =
            add_machines(program_, problem, starts.latest_ends, scales_.clock.unit, starts_);
        add_changeovers(program_, problem, positions_, scales_.clock.unit, firsts, starts_);
        add_precedence(program_, problem, positions_);
    }

    Program finish(Question question) && {
        for (auto* rows : {&filled_, &starts_, &ends_}) {
            for (Program::Row& row : *rows) {
                if (!row.terms.empty()) program_.rows.push_back(std::move(row));
            }
        }
        program_.rows.push_back(std::move(time_.sum));
        program_.rows.push_back(std::move(resource_.sum));
        ask(question);
        return std::move(program_);
    }

private:
    void note_unit(std::string_view what, double unit) {
        if (unit != 1)
            program_.comments.push_back(fmt::format("{} is in units of {}.", what, unit));
    }

    /// A criterion with weights counts each job's part of an end instead.
    void count_ends(std::vector<std::size_t> ends) {
        if (counts_weights(problem_.criterion)) return;
        if (!counts_every_end(problem_.criterion) && problem_.machines > 1) {
            const std::size_t last = program_.add({"last"});
            for (std::size_t k = 0; k < jobs_; ++k)
                program_.rows.push_back(
                    {fmt::format("last_{}", k + 1), {{last, 1}, {ends[k], -1}}, Sense::at_least});
            ends.push_back(last);
        }
        for (const std::size_t end :
             std::span(ends).last(counts_every_end(problem_.criterion) ? jobs_ : 1))
            time_.sum.terms.push_back({end, -1});
    }

    Measure add_total(const Program::Variable& variable, const mip::Total& total) {
        const std::string& name = variable.name;
        const std::size_t shown = program_.add(variable);
        if (!total.is_split()) {
            return {shown, 0, 1, {"sum_" + name, {{shown, 1}}, Sense::equal, total.fixed}};
        }
        note_unit(name, total.shown_unit);
        program_.comments.push_back(fmt::format("net_{0} is the {0} above {1}, in units of {2}.",
                                                name, total.fixed, total.unit));
        const std::size_t net = program_.add({"net_" + name});
        const double row_unit = std::max(total.unit, std::abs(total.fixed) / largest_side);
        program_.rows.push_back(
            {"show_" + name,
             {{shown, total.shown_unit / row_unit}, {net, -total.unit / row_unit}},
             Sense::equal,
             total.fixed / row_unit});
        return {net, total.fixed, total.unit, {"sum_" + name, {{net, 1}}}};
    }

    void ask(Question question) {
        const bool deadline = question.kind == Question::Kind::deadline;
        double constant = 0;
        const auto minimise = [&](const Measure& measure, double factor) {
            program_.objective.push_back(
                {measure.variable, factor * (measure.unit / scales_.objective)});
            constant += factor * (measure.offset / scales_.objective);
        };
        minimise(deadline ? resource_ : time_, 1);
        if (question.kind == Question::Kind::price) {
            minimise(resource_, question.value);
        } else if (std::isfinite(question.value)) {
            const Measure& limited = deadline ? time_ : resource_;
            const double side = (question.value - limited.offset) / limited.unit;
            program_.rows.push_back({deadline ? "deadline" : "budget",
                                     {{limited.variable, 1}},
                                     Sense::at_most,
                                     std::clamp(side, -largest_side, largest_side)});
        }
        // Readers disagree on the sign of a constant in an MPS objective.
        if (constant != 0) program_.objective.push_back({program_.add({"one", 1, 1}), constant});
    }

    void add_job(std::size_t j, const std::vector<Range>& starts) {
        const Job& job = problem_.jobs[j];
        program_.comments.push_back(fmt::format("job {}: {}", j + 1, harmless(job.name)));
        if (has_changeovers(problem_)) {
            program_.comments.push_back(fmt::format("It is of kind {}.", changeovers_.kind_of(j)));
        }
        note_unit(fmt::format("Each u_{}_K", j + 1), scales_.amounts[j]);
        Program::Row once{fmt::format("job_{}", j + 1), {}, Sense::equal, 1};
        std::size_t k = problem_.keep_order ? j : 0;
        for (const Range start : starts) once.terms.push_back({add_candidate(j, k++, start), 1});
        program_.rows.push_back(std::move(once));
    }

    /// Lets job j run in position k, and gives the variable which says that it does.
    std::size_t add_candidate(std::size_t j, std::size_t k, Range start) {
        const Job& job = problem_.jobs[j];
        const shop::Timing timing = mip::timing_of(job, problem_.start_time, job.min_resource);
        const double unit = scales_.clock.unit;
        const std::string at = fmt::format("_{}_{}", j + 1, k + 1);
        const std::size_t x = program_.add({"x" + at, 0, 1, true});
        filled_[k].terms.push_back({x, 1});
        positions_[k].push_back({j, x});

        const double cold_from = timing.cold_from();
        const bool always_cold = cold_from <= start.low;
        const double rate = always_cold ? 0 : timing.rate();
        const double base = always_cold ? timing.longest() : timing.uncapped_duration(0);
        std::vector<Program::Term> end{{x, base / unit}};
        if (k > 0 || start.high > 0) {
            const double early = start.low / unit < least_start ? 0 : start.low / unit;
            const std::size_t s = program_.add({"s" + at});
            if (k > 0) starts_[k].terms.push_back({s, 1});
            positions_[k].back().start = s;
            end.push_back({s, 1 + rate});
            program_.rows.push_back(
                {"early" + at, {{s, 1}, {x, early == 0 ? 0 : -early}}, Sense::at_least});
            program_.rows.push_back(
                {"late" + at, {{s, 1}, {x, -start.high / unit}}, Sense::at_most});
            if (!always_cold && cold_from < start.high) {
                end.push_back(
                    {add_cap(at, x, s, {early, start.high / unit}, cold_from / unit), -rate});
            }
        }
        const double amount_unit = scales_.amounts[j];
        if (const double limit = mip::useful_amount(job) / amount_unit; limit > 0) {
            const std::size_t u = program_.add({"u" + at});
            end.push_back({u, -job.compression * amount_unit / unit});
            resource_.sum.terms.push_back({u, -job.unit_cost * amount_unit / resource_.unit});
            program_.rows.push_back({"limit" + at, {{u, 1}, {x, -limit}}, Sense::at_most});
        }
        for (const auto& [variable, factor] : end) ends_[k].terms.push_back({variable, -factor});
        const double latest_end = timing.end(start.high);
        if (counts_weights(problem_.criterion)) add_charge({job, problem_}, at, end, latest_end);
        if (const double deadline = mip::deadline_of(job, problem_.start_time);
            latest_end > deadline) {
            // No job ends before the start time, so one such deadline is as good as another.
            end.front().factor -= std::max(deadline / unit, -1.0);
            program_.rows.push_back({"deadline" + at, std::move(end), Sense::at_most});
        }
        return x;
    }

    /// Adds a candidate's part of a weighted sum. The first term of its `end` is that of its x.
    void add_charge(const mip::Charge& charge, const std::string& at,
                    std::vector<Program::Term> end, double latest_end) {
        if (charge.weight == 0) return;
        const double unit = scales_.clock.unit;
        if (charge.from > 0) {
            if (latest_end <= charge.from) return;
            const std::size_t t = program_.add({"t" + at});
            end.front().factor -= charge.from / unit;
            end.push_back({t, -1});
            program_.rows.push_back({"due" + at, std::exchange(end, {{t, 1}}), Sense::at_most});
        }
        for (const auto& [variable, factor] : end) {
            time_.sum.terms.push_back({variable, -factor * charge.weight * (unit / time_.unit)});
        }
    }

    /// A variable that equals max(0, s - cold_from) if x is 1, and otherwise 0.
    std::size_t add_cap(const std::string& at, std::size_t x, std::size_t s, Range start,
                        double cold_from) {
        const std::size_t cold = program_.add({"cold" + at, 0, 1, true});
        const std::size_t v = program_.add({"v" + at});
        program_.rows.push_back(
            {"if_cold" + at, {{v, 1}, {cold, cold_from - start.high}}, Sense::at_most});
        program_.rows.push_back(
            {"hot_most" + at, {{s, 1}, {v, -1}, {x, -cold_from}}, Sense::at_most});
        program_.rows.push_back({"hot_least" + at,
                                 {{s, 1}, {v, -1}, {x, -start.low}, {cold, start.low - cold_from}},
                                 Sense::at_least});
        return v;
    }

    const Problem& problem_;
    std::size_t jobs_;
    mip::Scales scales_;
    Changeovers changeovers_;
    Program program_;
    mip::Positions positions_;
    Measure time_;
    Measure resource_;
    /// For each position: one job fills it, it starts after the last one ends, and its own end.
    std::vector<Program::Row> filled_;
    std::vector<Program::Row> starts_;
    std::vector<Program::Row> ends_;
};

Starts checked_starts(const Problem& problem, Question question) {
    if (unsupported(problem, paper_model())) {
        require_support(problem, shop_model(), "the export of a shop");
        // The least budget that works is for a solver to find.
        check_question(question);
    } else {
        check_question(question, normalise(problem).units.least_resource);
    }
    if (problem.jobs.size() > most_free_jobs * (problem.keep_order ? 20 : 1)) {
        throw InputError(
            fmt::format("{} jobs are too many for a MIP: it takes {}, or {} in a kept order",
                        problem.jobs.size(), most_free_jobs, 20 * most_free_jobs));
    }
    return Starts(problem);
}

}  // namespace

mip::Export::Export(Valid<Problem> problem, Question question)
    : problem_(problem), question_(question) {
    if (uses_plant(*problem)) {
        check_question(question);
        plant_.emplace(*problem);
    } else {
        starts_ = checked_starts(*problem, question);
    }
    if (question.value == -HUGE_VAL) {
        throw InputError(
            fmt::format("the {} must be a finite number",
                        question.kind == Question::Kind::budget ? "budget" : "deadline"));
    }
    if (starts_) scales_ = choose_scales(*problem, question, *starts_);
}

Program mip::Export::program() const {
    return plant_ ? plant_->program(question_)
                  : Builder(*problem_, *starts_, scales_).finish(question_);
}

std::vector<std::string> mip::Export::warnings() const {
    return plant_ ? plant_->warnings() : scale_warnings(*problem_, question_, *starts_, scales_);
}

std::string to_lp(const Problem& problem, Question question) {
    return mip::write_lp(mip::Export(checked(problem), question).program());
}

std::string to_mps(const Problem& problem, Question question) {
    return mip::write_mps(mip::Export(checked(problem), question).program());
}

std::vector<std::string> export_warnings(const Problem& problem, Question question) {
    return mip::Export(checked(problem), question).warnings();
}

}  // namespace ingot
