#pragma once

#include <optional>
#include <span>
#include <string>

#include "ingot/error.hpp"
#include "ingot/solve.hpp"

namespace ingot::cli {

/// What to do when a problem's deadlines cannot be kept: treat them as due times.
class SoftDeadlines {
public:
    /// For a problem with no deadline, which needs no such advice.
    SoftDeadlines() = default;
    /// `header` is that of the deadlines in the job table. A saved front has none.
    SoftDeadlines(const Problem& problem, std::optional<std::string> header);

    /// The command to type in place of `arguments`, with a line before it. Empty if the deadlines
    /// are not what stands in the way.
    [[nodiscard]] std::string advice_on(const InfeasibleError& error,
                                        std::span<const std::string> arguments,
                                        std::optional<Question> question = std::nullopt) const;

private:
    /// Only if some job has a deadline.
    std::optional<Range> budgets_;
    std::optional<std::string> header_;
};

}  // namespace ingot::cli
