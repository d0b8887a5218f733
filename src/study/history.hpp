#pragma once

#include <string>
#include <vector>

#include "study/previous.hpp"

namespace ingot::study {

/// What has run by `now`, from what the user has stated and from the plan in force.
struct History {
    struct Run {
        Index job = 0;
        Index row = 0;
        Index machine = 0;
        PastJob past;
    };

    /// One machine after another, each in running order.
    std::vector<Run> runs;
    std::vector<std::string> warnings;
};

/// Throws InputError with the first several statements that cannot be true.
History history_of(const Directory& directory, const Day& day, const Previous& previous,
                   const Labels& labels);

}  // namespace ingot::study
