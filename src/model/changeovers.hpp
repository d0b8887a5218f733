#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "ingot/problem.hpp"

namespace ingot {

/// A problem's changeover table, by number. Kind 0 is that of every job which the table does not
/// mention, and `start()` is the machine before its first job. Kinds that no job has are left out.
class Changeovers {
public:
    using Kind = std::uint32_t;

    explicit Changeovers(const Problem& problem);

    /// The number of kinds, without the start.
    [[nodiscard]] Kind kinds() const { return kinds_; }
    [[nodiscard]] Kind start() const { return kinds_; }
    [[nodiscard]] Kind kind_of(std::size_t job) const { return of_job_.empty() ? 0 : of_job_[job]; }
    [[nodiscard]] double time(Kind from, Kind to) const {
        return times_[std::size_t{from} * kinds_ + to];
    }

private:
    Kind kinds_ = 1;
    std::vector<Kind> of_job_;
    std::vector<double> times_;
};

}  // namespace ingot
