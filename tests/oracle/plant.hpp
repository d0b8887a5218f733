#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ingot/problem.hpp"
#include "oracle/rational.hpp"

// What the oracle reads from a plant's tables. Names must be spelt alike, and the clock must not
// change.

namespace ingot::oracle {

/// A stretch in which a machine can run jobs. The last may have no end.
struct OpenSpan {
    Rational from;
    std::optional<Rational> to;
};

/// One machine of a problem.
class Furnace {
public:
    Furnace(const Problem& problem, std::size_t number);

    [[nodiscard]] const Rational& speed() const { return speed_; }
    [[nodiscard]] const Rational& free_from() const { return free_from_; }
    [[nodiscard]] bool may_run(const Job& job) const { return is_among(job.machines); }

    /// The changeover before a job, after another or, with none, at the start.
    [[nodiscard]] Changeover changeover(const Job* before, const Job& job) const;

    /// In time order, from the start time on. Every length of span that comes after `time` at all
    /// is among those listed after it.
    [[nodiscard]] std::vector<OpenSpan> open_spans(const Rational& time) const;

private:
    [[nodiscard]] bool is_among(const std::vector<std::string>& names) const;

    const Problem* problem_;
    Machine row_;
    Rational speed_;
    Rational free_from_;
};

/// Whether the problem's machines could not be told apart.
bool has_equal_machines(const Problem& problem);

/// For each job, the rows of its modes.
std::vector<std::vector<std::size_t>> modes_by_job(const Problem& problem);

}  // namespace ingot::oracle
