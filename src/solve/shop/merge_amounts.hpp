#pragma once

#include <span>

#include "ingot/front.hpp"

namespace ingot {

/// The lines, book, gap and status of the best of fronts of one valid problem. Throws InputError
/// unless all have books of amounts.
Front merge_amounts(std::span<const Front> fronts);

/// For a valid front with a book of amounts. If rounding can make any of its plans miss the stated
/// time, it steadies those plans, states their real times, and marks the front as `restated`.
void restate_if_unsteady(Front& front);

}  // namespace ingot
