#pragma once

#include <span>

#include "ingot/front.hpp"

namespace ingot {

/// The lines, book, gap and status of the best of fronts of one valid problem. Throws InputError
/// unless all have books of amounts.
Front merge_amounts(std::span<const Front> fronts);

}  // namespace ingot
