#pragma once

#include <string>
#include <vector>

#include "fit/screen.hpp"

namespace ingot::fitting {

/// `KindFit::notes`, with the gravest first.
std::vector<std::string> notes_on(const Screened& screened, bool has_wait, bool has_resource);

}  // namespace ingot::fitting
