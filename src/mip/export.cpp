#include "mip/export.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ingot/error.hpp"
#include "ingot/export.hpp"
#include "mip/starts.hpp"
#include "model/instance.hpp"
#include "model/support.hpp"
#include "solve/scope.hpp"

namespace ingot {
namespace {

using mip::Program;
using mip::Starts;
using Sense = Program::Sense;

constexpr std::size_t most_free_jobs = 500;

/// A right side beyond this cannot bind, or cannot be met, whatever its size.
constexpr double largest_side = 1e15;
/// A lower bound on a start that is under this is left out, as solvers would drop it.
constexpr double least_start = 1e-6;

/// Names appear only in comments, where a line break or another encoding could still do harm.
std::string harmless(std::string_view name) {
    constexpr std::size_t most_bytes = 48;
    std::string text;
    for (const char letter : name.substr(0, most_bytes)) {
        const bool plain = letter >= ' ' && letter <= '~' && letter != '%' && letter != '\\';
        text += plain ? std::string(1, letter)
                      : fmt::format("%{:02X}", static_cast<unsigned char>(letter));
    }
    return name.size() > most_bytes ? text + "..." : text;
}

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
    Builder(const Problem& problem, mip::Scales scales)
        : problem_(problem), jobs_(problem.jobs.size()), scales_(std::move(scales)) {
        program_.comments = {"x_J_K: job J runs in position K. s_J_K and u_J_K: then its start,",
                             "counted from the start time, and its resource above its minimum."};
        note_unit("The objective", scales_.objective);
        note_unit("Each s_J_K and c_K", scales_.time.unit);
        time_ = add_total({"time", -HUGE_VAL}, scales_.time);
        resource_ = add_total({"resource"}, scales_.resource);
        for (std::size_t k = 1; k <= jobs_; ++k) {
            const std::size_t end = add({fmt::format("c_{}", k)});
            filled_.push_back({fmt::format("position_{}", k), {}, Sense::equal, 1});
            ends_.push_back({fmt::format("end_{}", k), {{end, 1}}});
            starts_.push_back({fmt::format("start_{}", k), {}});
            if (k > 1) starts_.back().terms.push_back({end - 1, -1});
            if (k == jobs_ || counts_every_end(problem.criterion)) {
                time_.sum.terms.push_back({end, -1});
            }
        }
        const Starts earliest(problem, false);
        const Starts latest(problem, true);
        for (std::size_t j = 0; j < jobs_; ++j) add_job(j, earliest.without(j), latest.without(j));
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
    std::size_t add(Program::Variable variable) {
        program_.variables.push_back(std::move(variable));
        return program_.variables.size() - 1;
    }

    void note_unit(std::string_view what, double unit) {
        if (unit != 1)
            program_.comments.push_back(fmt::format("{} is in units of {}.", what, unit));
    }

    Measure add_total(const Program::Variable& variable, const mip::Total& total) {
        const std::string& name = variable.name;
        const std::size_t shown = add(variable);
        if (!total.is_split()) {
            return {shown, 0, 1, {"sum_" + name, {{shown, 1}}, Sense::equal, total.fixed}};
        }
        note_unit(name, total.shown_unit);
        program_.comments.push_back(fmt::format("net_{0} is the {0} above {1}, in units of {2}.",
                                                name, total.fixed, total.unit));
        const std::size_t net = add({"net_" + name});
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
        if (constant != 0) program_.objective.push_back({add({"one", 1, 1}), constant});
    }

    void add_job(std::size_t j, const std::vector<double>& earliest,
                 const std::vector<double>& latest) {
        const Job& job = problem_.jobs[j];
        program_.comments.push_back(fmt::format("job {}: {}", j + 1, harmless(job.name)));
        const double time_unit = scales_.time.unit;
        const double amount_unit = scales_.amounts[j];
        note_unit(fmt::format("Each u_{}_K", j + 1), amount_unit);
        const double base = first_duration(job, problem_.start_time, job.min_resource) / time_unit;
        const double limit = mip::useful_amount(job) / amount_unit;
        Program::Row once{fmt::format("job_{}", j + 1), {}, Sense::equal, 1};
        const auto [first, end] =
            problem_.keep_order ? std::pair(j, j + 1) : std::pair(std::size_t{0}, jobs_);
        for (std::size_t k = first; k < end; ++k) {
            const std::string at = fmt::format("_{}_{}", j + 1, k + 1);
            const std::size_t x = add({"x" + at, 0, 1, true});
            once.terms.push_back({x, 1});
            filled_[k].terms.push_back({x, 1});
            ends_[k].terms.push_back({x, -base});
            if (k > 0) {
                const double early = earliest[k] / time_unit;
                const double late = latest[k] / time_unit;
                const std::size_t s = add({"s" + at});
                starts_[k].terms.push_back({s, 1});
                ends_[k].terms.push_back({s, -(1 + job.deterioration)});
                program_.rows.push_back({"early" + at,
                                         {{s, 1}, {x, early < least_start ? 0 : -early}},
                                         Sense::at_least});
                program_.rows.push_back({"late" + at, {{s, 1}, {x, -late}}, Sense::at_most});
            }
            if (limit > 0) {
                const std::size_t u = add({"u" + at});
                ends_[k].terms.push_back({u, job.compression * amount_unit / time_unit});
                resource_.sum.terms.push_back({u, -job.unit_cost * amount_unit / resource_.unit});
                program_.rows.push_back({"limit" + at, {{u, 1}, {x, -limit}}, Sense::at_most});
            }
        }
        program_.rows.push_back(std::move(once));
    }

    const Problem& problem_;
    std::size_t jobs_;
    mip::Scales scales_;
    Program program_;
    Measure time_;
    Measure resource_;
    /// For each position: one job fills it, it starts when the last one ends, and its own end.
    std::vector<Program::Row> filled_;
    std::vector<Program::Row> starts_;
    std::vector<Program::Row> ends_;
};

mip::Scales checked_scales(const Problem& problem, Question question) {
    require_support(problem, paper_model(), "the export");
    check_question(question, normalise(problem).units);
    if (problem.jobs.size() > most_free_jobs * (problem.keep_order ? 20 : 1)) {
        throw InputError(
            fmt::format("{} jobs are too many for a MIP: it takes {}, or {} in a kept order",
                        problem.jobs.size(), most_free_jobs, 20 * most_free_jobs));
    }
    if (question.value == -HUGE_VAL) throw InputError("the deadline must be a finite number");
    return mip::choose_scales(problem, question);
}

}  // namespace

mip::Export::Export(Valid<Problem> problem, Question question)
    : problem_(problem), question_(question), scales_(checked_scales(*problem, question)) {}

Program mip::Export::program() const { return Builder(*problem_, scales_).finish(question_); }

std::vector<std::string> mip::Export::warnings() const {
    return scale_warnings(*problem_, question_, scales_);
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
