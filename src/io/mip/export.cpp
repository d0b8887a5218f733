#include "ingot/export.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "ingot/error.hpp"
#include "io/mip/program.hpp"
#include "model/instance.hpp"
#include "solve/scope.hpp"

namespace ingot {
namespace {

using io::Program;
using Sense = Program::Sense;

constexpr std::size_t most_free_jobs = 500;

/// For each k, the earliest (or latest) that any k jobs other than `without` can end. The ratio
/// rule gives the best order of any set, and its reverse the worst, so one pass finds each.
class Starts {
public:
    Starts(const Problem& problem, bool latest) : problem_(problem), latest_(latest) {
        for (const Job& job : problem.jobs) {
            const double amount = latest ? job.min_resource : job.max_resource;
            bases_.push_back(first_duration(job, problem.start_time, amount));
        }
        order_ = identity_order(bases_.size());
        if (problem.keep_order) return;
        std::ranges::sort(order_, {}, [&](Index j) {
            const double rate = problem.jobs[j].deterioration;
            return (latest ? -1 : 1) * (rate > 0 ? bases_[j] / rate : HUGE_VAL);
        });
    }

    [[nodiscard]] std::vector<double> without(std::size_t job) const {
        std::vector<double> ends{0};
        for (const Index j : order_) {
            if (j == job) continue;
            const auto after = [&](double start) {
                return start + bases_[j] + problem_.jobs[j].deterioration * start;
            };
            ends.push_back(after(ends.back()));
            for (std::size_t k = ends.size() - 2; k > 0 && !problem_.keep_order; --k) {
                ends[k] = latest_ ? std::max(ends[k], after(ends[k - 1]))
                                  : std::min(ends[k], after(ends[k - 1]));
            }
        }
        return ends;
    }

private:
    const Problem& problem_;
    bool latest_;
    std::vector<double> bases_;
    Order order_;
};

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

class Builder {
public:
    explicit Builder(const Problem& problem) : problem_(problem), jobs_(problem.jobs.size()) {
        program_.comments = {"x_J_K: job J runs in position K. s_J_K and u_J_K: then its start,",
                             "counted from the start time, and its resource above its minimum."};
        time_ = add({"time", -HUGE_VAL});
        resource_ = add({"resource"});
        time_row_ = {"sum_time", {{time_, 1}}, Sense::equal, idle_time(problem)};
        resource_row_ = {"sum_resource", {{resource_, 1}}, Sense::equal, 0};
        for (std::size_t k = 1; k <= jobs_; ++k) {
            const std::size_t end = add({fmt::format("c_{}", k)});
            filled_.push_back({fmt::format("position_{}", k), {}, Sense::equal, 1});
            ends_.push_back({fmt::format("end_{}", k), {{end, 1}}});
            starts_.push_back({fmt::format("start_{}", k), {}});
            if (k > 1) starts_.back().terms.push_back({end - 1, -1});
            if (k == jobs_ || problem.criterion == Criterion::total_completion) {
                time_row_.terms.push_back({end, -1});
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
        program_.rows.push_back(std::move(time_row_));
        program_.rows.push_back(std::move(resource_row_));
        const bool deadline = question.kind == Question::Kind::deadline;
        program_.objective = {{deadline ? resource_ : time_, 1}};
        if (question.kind == Question::Kind::price) {
            program_.objective.push_back({resource_, question.value});
        } else if (std::isfinite(question.value)) {
            program_.rows.push_back({deadline ? "deadline" : "budget",
                                     {{deadline ? time_ : resource_, 1}},
                                     Sense::at_most,
                                     question.value});
        }
        return std::move(program_);
    }

private:
    std::size_t add(Program::Variable variable) {
        program_.variables.push_back(std::move(variable));
        return program_.variables.size() - 1;
    }

    void add_job(std::size_t j, const std::vector<double>& earliest,
                 const std::vector<double>& latest) {
        const Job& job = problem_.jobs[j];
        program_.comments.push_back(fmt::format("job {}: {}", j + 1, harmless(job.name)));
        resource_row_.value += job.unit_cost * job.min_resource;
        const double base = first_duration(job, problem_.start_time, job.min_resource);
        const double limit = job.max_resource - job.min_resource;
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
                if (!(latest[k] <= largest_time)) {
                    throw InputError("some order's time passes 1e300, so no MIP can hold it");
                }
                const std::size_t s = add({"s" + at});
                starts_[k].terms.push_back({s, 1});
                ends_[k].terms.push_back({s, -(1 + job.deterioration)});
                program_.rows.push_back(
                    {"early" + at, {{s, 1}, {x, -earliest[k]}}, Sense::at_least});
                program_.rows.push_back({"late" + at, {{s, 1}, {x, -latest[k]}}, Sense::at_most});
            }
            if (limit > 0 && job.compression > 0) {
                const std::size_t u = add({"u" + at});
                ends_[k].terms.push_back({u, job.compression});
                resource_row_.terms.push_back({u, -job.unit_cost});
                program_.rows.push_back({"limit" + at, {{u, 1}, {x, -limit}}, Sense::at_most});
            }
        }
        program_.rows.push_back(std::move(once));
    }

    const Problem& problem_;
    std::size_t jobs_;
    Program program_;
    std::size_t time_ = 0;
    std::size_t resource_ = 0;
    Program::Row time_row_;
    Program::Row resource_row_;
    /// For each position: one job fills it, it starts when the last one ends, and its own end.
    std::vector<Program::Row> filled_;
    std::vector<Program::Row> starts_;
    std::vector<Program::Row> ends_;
};

Program program_for(const Problem& problem, Question question) {
    validate(problem);
    check_question(question, normalise(problem).units);
    if (problem.jobs.size() > most_free_jobs * (problem.keep_order ? 20 : 1)) {
        throw InputError(
            fmt::format("{} jobs are too many for a MIP: it takes {}, or {} in a kept order",
                        problem.jobs.size(), most_free_jobs, 20 * most_free_jobs));
    }
    if (question.value == -HUGE_VAL) throw InputError("the deadline must be a finite number");
    return Builder(problem).finish(question);
}

}  // namespace

std::string to_lp(const Problem& problem, Question question) {
    return io::write_lp(program_for(problem, question));
}

std::string to_mps(const Problem& problem, Question question) {
    return io::write_mps(program_for(problem, question));
}

}  // namespace ingot
