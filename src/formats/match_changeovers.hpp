#pragma once

#include <string>
#include <vector>

#include "ingot/problem.hpp"

namespace ingot::io {

struct ChangeoverMatch {
    std::vector<std::string> warnings;
    /// The kinds that the changeovers name and no job has, apart from those in the warnings.
    std::vector<std::string> unused_kinds;
};

/// As the public `match_changeovers`.
ChangeoverMatch match_kinds(Problem& problem);

}  // namespace ingot::io
