#pragma once

#include "cli/command.hpp"
#include "ingot/compare.hpp"
#include "ingot/evaluate.hpp"
#include "ingot/solve.hpp"

namespace ingot::cli {

/// The options that limit a search, and the search itself with its progress line. Problems must be
/// valid, as those that `Input` reads are.
class Search {
public:
    void add_parameters(Usage& usage);

    /// --range, for a command that computes a whole front.
    void add_range_parameter(Usage& usage);

    /// The end of --range, if that was given.
    [[nodiscard]] std::optional<Question> highest_budget() const {
        if (!options_.range) return std::nullopt;
        return Question::budget(options_.range->high);
    }

    [[nodiscard]] Front front(Problem problem, const Plan* start = nullptr) const;
    [[nodiscard]] Comparison compare(const Problem& problem,
                                     std::span<const std::size_t> counts) const;
    /// It may take that share of the time limit.
    [[nodiscard]] Plan solve(const Problem& problem, Question question, double share = 1) const;
    [[nodiscard]] Evaluation evaluate(const Problem& problem,
                                      std::span<const Assignment> plan) const;

    /// For an answer from a saved front: warns if the user asked for a gap or a range.
    void skip() const;

private:
    Options options_;
    bool gap_given_ = false;
    bool quiet_ = false;
};

}  // namespace ingot::cli
