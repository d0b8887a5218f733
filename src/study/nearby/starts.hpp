#pragma once

#include "study/nearby/scorer.hpp"

// The plans from which a search near the plan in force begins.

namespace ingot::study::nearby {

/// The plan in force, with the pinned jobs at the heads of their machines. Each job that it lacks,
/// or that may no longer run where it was, is put where it adds least.
Lanes with_new_jobs(const Scorer& scorer);

/// Exchanges the lanes of interchangeable machines, so that as many jobs as possible stay on
/// theirs.
void rename_machines(Lanes& lanes, const Scorer& scorer);

}  // namespace ingot::study::nearby
