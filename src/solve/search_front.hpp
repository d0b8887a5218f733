#pragma once

#include <optional>

#include "ingot/solve.hpp"
#include "search/rules.hpp"

namespace ingot {

/// Lets tests steer the search. The default is what users get.
struct Experiment {
    enum class Method { best, ratio_rule, sequencing };

    Method method = Method::best;
    Rules rules;
};

/// Chooses the method and runs it. With a question, only the part of the front that decides it is
/// refined, or even present, and `lower_bound` is empty only if all of it is proved.
Front search_front(const Problem& problem, const Options& options,
                   std::optional<Question> question = std::nullopt,
                   const Experiment& experiment = {});

}  // namespace ingot
