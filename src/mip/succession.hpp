#pragma once

#include <span>
#include <vector>

#include "ingot/problem.hpp"
#include "mip/program.hpp"

// What one job's position means for another's: machines, changeovers and `after`.

namespace ingot::mip {

/// A job that may fill a position, and the binary variable which says that it does.
struct Candidate {
    std::size_t job = 0;
    std::size_t variable = 0;
    /// The variable of its start, in any position but the first.
    std::size_t start = 0;
};

/// The candidates for each position.
using Positions = std::vector<std::vector<Candidate>>;

/// Lets each position but the first begin another machine, which frees its row from the end before
/// it. That end is at most `latest_ends`. Returns the binary variable for each such position; none
/// with one machine.
std::vector<std::size_t> add_machines(Program& program, const Problem& problem,
                                      std::span<const double> latest_ends, double time_unit,
                                      std::vector<Program::Row>& starts);

/// Subtracts from the row of each position but the first the changeover before it, in `time_unit`.
/// `firsts` is the result of `add_machines`. Throws InputError if that takes too many variables.
void add_changeovers(Program& program, const Problem& problem, const Positions& positions,
                     double time_unit, std::span<const std::size_t> firsts,
                     std::vector<Program::Row>& starts);

void add_precedence(Program& program, const Problem& problem, const Positions& positions);

}  // namespace ingot::mip
