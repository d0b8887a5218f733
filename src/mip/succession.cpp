#include "mip/succession.hpp"

#include <fmt/format.h>

#include <array>
#include <map>

#include "ingot/error.hpp"
#include "model/changeover_list.hpp"
#include "model/changeovers.hpp"
#include "model/lanes.hpp"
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
    for (const Candidate& candidate : candidates) {
        rows[table.kind_of(candidate.job)].terms.push_back({candidate.variable, -1});
    }
    for (auto& [kind, row] : rows) row.name = fmt::format("{}_{}_{}", name, kind, number);
    return rows;
}

/// Where a position begins a machine, the kind before it ends one, and its own kind follows the
/// start.
void add_new_machine(Program& program, const Changeovers& table, std::array<KindRows*, 2> sides,
                     std::size_t first, std::size_t number, double time_unit, Program::Row& start) {
    for (KindRows* rows : sides) {
        const bool opens = rows == sides[1];
        const std::string_view name = opens ? "opens" : "closes";
        Program::Row once{fmt::format("{}_{}", name, number), {{first, -1}}};
        for (auto& [kind, row] : *rows) {
            const std::size_t y = program.add({fmt::format("{}_{}_{}", name, kind, number)});
            row.terms.push_back({y, 1});
            once.terms.push_back({y, 1});
            if (const double time = table.time(table.start(), kind); opens && time > 0)
                start.terms.push_back({y, -time / time_unit});
        }
        program.rows.push_back(std::move(once));
    }
}

}  // namespace

std::vector<std::size_t> add_machines(Program& program, const Problem& problem,
                                      std::span<const double> latest_ends, double time_unit,
                                      std::vector<Program::Row>& starts) {
    std::vector<std::size_t> firsts;
    if (lanes_in(problem) == 1) return firsts;
    program.comments.emplace_back("first_K: position K is the first of another machine.");
    Program::Row count{"machines", {}, Program::Sense::at_most, lanes_in(problem) - 1.0};
    for (std::size_t k = 1; k < starts.size(); ++k) {
        firsts.push_back(program.add({fmt::format("first_{}", k + 1), 0, 1, true}));
        count.terms.push_back({firsts.back(), 1});
        starts[k].terms.push_back({firsts.back(), latest_ends[k] / time_unit});
    }
    program.rows.push_back(std::move(count));
    return firsts;
}

void add_changeovers(Program& program, const Problem& problem, const Positions& positions,
                     double time_unit, std::span<const std::size_t> firsts,
                     std::vector<Program::Row>& starts) {
    if (!has_changeovers(problem)) return;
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
        if (!firsts.empty()) {
            // The row of the start is loose here, so the first changeover needs one of its own.
            Program::Row opening{fmt::format("opening_{}", k + 1), {}, Program::Sense::at_least};
            for (const Candidate& candidate : positions[k])
                opening.terms.push_back({candidate.start, 1});
            add_new_machine(program, table, {&leaving, &entering}, firsts[k - 1], k + 1, time_unit,
                            opening);
            program.rows.push_back(std::move(opening));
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
        for (const auto& [job, variable, start] : positions[k]) {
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
