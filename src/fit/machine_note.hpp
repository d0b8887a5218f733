#pragma once

#include <string>

#include "fit/samples.hpp"
#include "ingot/fit.hpp"

namespace ingot::fitting {

/// How the sentence below begins.
inline constexpr std::string_view machines_differ = "Its machines differ";

/// A sentence if a kind's runs plainly take longer on one machine than on another, once their waits
/// and resource are allowed for. Otherwise it is empty.
std::string note_on_machines(Samples samples, const Line& line, const Log& log);

}  // namespace ingot::fitting
