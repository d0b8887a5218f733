#pragma once

#include <vector>

#include "ingot/problem.hpp"
#include "mip/program.hpp"

// What one job's position means for another's: changeovers and `after`.

namespace ingot::mip {

/// A job that may fill a position, and the binary variable which says that it does.
struct Candidate {
    std::size_t job = 0;
    std::size_t variable = 0;
};

/// The candidates for each position.
using Positions = std::vector<std::vector<Candidate>>;

/// Subtracts from the row of each position but the first the changeover before it, in `time_unit`.
/// Throws InputError if that takes too many variables.
void add_changeovers(Program& program, const Problem& problem, const Positions& positions,
                     double time_unit, std::vector<Program::Row>& starts);

void add_precedence(Program& program, const Problem& problem, const Positions& positions);

}  // namespace ingot::mip
