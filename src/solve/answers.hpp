#pragma once

#include <optional>

#include "ingot/solve.hpp"
#include "model/instance.hpp"
#include "model/valid.hpp"

namespace ingot {

/// Throws InputError unless the front has points and a valid problem.
Valid<Front> checked(const Front& front);

/// Answers questions from one front, which must outlive it, with no new search. The front is
/// normalised once, and merged once if it has a range.
class Answers {
public:
    explicit Answers(Valid<Front> front);

    /// As `solve` does for a front.
    [[nodiscard]] Plan answer(Question question) const;

    /// With no range.
    [[nodiscard]] const Front& front() const { return merged_ ? *merged_ : *given_; }
    /// In the problem's order. It has no tasks if the front has a book of amounts.
    [[nodiscard]] const Instance& instance() const { return instance_; }

private:
    Valid<Front> given_;
    std::optional<Front> merged_;
    Instance instance_;
};

Plan solve(Valid<Problem> problem, Question question, const Options& options);

}  // namespace ingot
