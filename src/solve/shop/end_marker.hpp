#pragma once

#include <optional>

#include "ingot/problem.hpp"

namespace ingot {

/// A makespan is never below the end of a job that is already running. To the method, though, a
/// machine that gets no further job adds nothing. So the method is given one more machine, which is
/// free from that end, and one more job, the *marker*, which takes no time and can run only there.
///
/// Returns that problem, with the marker as its last row. It is empty if no marker is needed.
std::optional<Problem> with_end_marker(const Problem& problem);

}  // namespace ingot
