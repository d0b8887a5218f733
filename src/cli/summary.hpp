#pragma once

#include <string>
#include <string_view>

#include "study/study.hpp"

// What a person reads at a terminal. It leads with the answer, in words that can be shown to
// someone who does not know Ingot.

namespace ingot::cli {

struct Detail {
    /// What was guessed about the tables.
    std::string guesses;
    /// Whether to say which method found the answer, and why it applies.
    bool is_verbose = false;
};

/// `solve_input` is what the suggested `ingot solve` is given.
std::string front_summary(const Front& front, std::string_view solve_input, const Labels& labels,
                          const Detail& detail);

std::string plan_summary(const study::Study& study, Question question, const Plan& plan,
                         const Detail& detail);

}  // namespace ingot::cli
