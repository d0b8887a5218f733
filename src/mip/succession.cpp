#include "mip/succession.hpp"

#include <fmt/format.h>

#include <map>

#include "ingot/error.hpp"
#include "model/changeovers.hpp"
#include "model/precedence.hpp"

namespace ingot::mip {
namespace {

/// Enough for 100 jobs that each have a kind of their own.
constexpr std::size_t most_changeover_variables = 1'000'000;

using KindRows = std::map<Changeovers::Kind, Program::Row>;

/// For each kind that may fill a position, a row that so far subtracts 1 if it does.
KindRows kind_rows(const Changeovers& table, const std::vector<Candidate>& candidates,
                   std::string_view name, std::size_t number) {
    KindRows rows;
    for (const auto& [job, variable] : candidates) {
        rows[table.kind_of(job)].terms.push_back({variable, -1});
    }
    for (auto& [kind, row] : rows) row.name = fmt::format("{}_{}_{}", name, kind, number);
    return rows;
}

}  // namespace

void add_changeovers(Program& program, const Problem& problem, const Positions& positions,
                     double time_unit, std::vector<Program::Row>& starts) {
    if (problem.changeovers.empty()) return;
    const Changeovers table(problem);
    for (std::size_t k = 1; k < positions.size(); ++k) {
        KindRows leaving = kind_rows(table, positions[k - 1], "from", k + 1);
        KindRows entering = kind_rows(table, positions[k], "to", k + 1);
        if (leaving.size() * entering.size() * positions.size() > most_changeover_variables) {
            throw InputError(
                fmt::format("{} jobs of {} kinds are too many for a MIP: jobs * kinds * kinds may "
                            "be at most {}",
                            positions.size(), leaving.size(), most_changeover_variables));
        }
        for (auto& [from, leaves] : leaving) {
            for (auto& [to, enters] : entering) {
                const std::size_t y = program.add({fmt::format("y_{}_{}_{}", from, to, k + 1)});
                leaves.terms.push_back({y, 1});
                enters.terms.push_back({y, 1});
                const double time = table.time(from, to);
                if (time > 0) starts[k].terms.push_back({y, -time / time_unit});
            }
        }
        for (KindRows* rows : {&leaving, &entering}) {
            for (auto& [kind, row] : *rows) program.rows.push_back(std::move(row));
        }
    }
}

void add_precedence(Program& program, const Problem& problem, const Positions& positions) {
    const Precedence precedence(problem);
    // A valid problem's own order keeps every `after`, if that order is to be kept.
    if (precedence.empty() || problem.keep_order) return;
    program.comments.emplace_back("place_J: the position of job J.");
    const std::size_t first_place = program.variables.size();
    const std::size_t first_row = program.rows.size();
    for (std::size_t j = 1; j <= problem.jobs.size(); ++j) {
        const std::size_t place = program.add({fmt::format("place_{}", j)});
        program.rows.push_back({fmt::format("sum_place_{}", j), {{place, -1}}});
    }
    for (std::size_t k = 0; k < positions.size(); ++k) {
        for (const auto& [job, variable] : positions[k]) {
            program.rows[first_row + job].terms.push_back({variable, static_cast<double>(k + 1)});
        }
    }
    for (std::size_t j = 0; j < problem.jobs.size(); ++j) {
        for (const std::size_t other : precedence.before(j)) {
            program.rows.push_back({fmt::format("after_{}_{}", j + 1, other + 1),
                                    {{first_place + j, 1}, {first_place + other, -1}},
                                    Program::Sense::at_least,
                                    1});
        }
    }
}

}  // namespace ingot::mip
