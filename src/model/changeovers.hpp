#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "ingot/problem.hpp"

namespace ingot {

/// A problem's changeover table, by number. Kind 0 is that of every job which the table does not
/// mention, and `start()` is the machine before its first job. Kinds that no job has, and that no
/// machine last ran, are left out.
class Changeovers {
public:
    using Kind = std::uint32_t;

    /// The changeovers of one machine.
    class Table {
    public:
        [[nodiscard]] double time(Kind from, Kind to) const { return times_[place(from, to)]; }
        [[nodiscard]] double resource(Kind from, Kind to) const {
            return resources_.empty() ? 0 : resources_[place(from, to)];
        }
        [[nodiscard]] bool uses_resource() const { return !resources_.empty(); }
        /// Row by row, from each kind and then from the start. The second is empty if all are 0.
        [[nodiscard]] std::span<const double> times() const { return times_; }
        [[nodiscard]] std::span<const double> resources() const { return resources_; }

    private:
        friend class Changeovers;
        [[nodiscard]] std::size_t place(Kind from, Kind to) const {
            return std::size_t{from} * kinds_ + to;
        }

        Kind kinds_ = 1;
        std::vector<double> times_;
        /// Empty if all are 0.
        std::vector<double> resources_;
    };

    explicit Changeovers(const Problem& problem);

    /// The number of kinds, without the start.
    [[nodiscard]] Kind kinds() const { return kinds_; }
    [[nodiscard]] Kind start() const { return kinds_; }
    [[nodiscard]] Kind kind_of(std::size_t job) const { return of_job_.empty() ? 0 : of_job_[job]; }
    /// The kind from which a machine changes over to its first job.
    [[nodiscard]] Kind first_kind(std::size_t machine) const {
        return first_kinds_.empty() ? start() : first_kinds_[machine];
    }
    /// The machines that no changeover names share one object.
    [[nodiscard]] const Table& on(std::size_t machine) const {
        return tables_[table_of_.empty() ? 0 : table_of_[machine]];
    }
    /// On a machine that no changeover names.
    [[nodiscard]] double time(Kind from, Kind to) const { return tables_[0].time(from, to); }

private:
    Kind kinds_ = 1;
    std::vector<Kind> of_job_;
    std::vector<Kind> first_kinds_;
    std::vector<Table> tables_;
    std::vector<std::size_t> table_of_;
};

/// Lowers each entry of a table of changeovers to the sum of the two that lead through a kind, if
/// that is less. The table has a row from each kind, and then one from the start.
void shorten_through(Changeovers::Kind via, std::span<double> table, Changeovers::Kind kinds);

}  // namespace ingot
