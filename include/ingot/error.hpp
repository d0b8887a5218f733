#pragma once

#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace ingot {

/// The base of everything that Ingot throws. Messages are written for the user.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A problem, file, option or question that is not valid.
class InputError : public Error {
public:
    using Error::Error;
};

/// A budget or deadline that no plan meets.
class InfeasibleError : public Error {
public:
    InfeasibleError(const std::string& message, double nearest)
        : Error(message), nearest_(nearest) {}

    /// The nearest budget or deadline that a known plan meets.
    [[nodiscard]] double nearest() const { return nearest_; }

private:
    double nearest_;
};

/// No plan keeps every job's deadline, whatever the budget. `nearest` is the least that the
/// deadline of the first of `jobs` would have to be; it is infinite if that is not known.
class NoPlanError : public InfeasibleError {
public:
    NoPlanError(const std::string& message, double nearest, std::vector<std::size_t> jobs)
        : InfeasibleError(message, nearest),
          jobs_(std::make_shared<const std::vector<std::size_t>>(std::move(jobs))) {}

    /// A small set of jobs that cannot all keep their deadlines, as indices into `Problem::jobs`.
    [[nodiscard]] const std::vector<std::size_t>& jobs() const { return *jobs_; }

private:
    // Shared, so that copying the error cannot throw.
    std::shared_ptr<const std::vector<std::size_t>> jobs_;
};

/// The search stopped before it had found a plan that meets the question and the jobs' deadlines,
/// or proved that there is none.
class UndecidedError : public Error {
public:
    using Error::Error;
};

/// A file that could not be written.
class OutputError : public Error {
public:
    using Error::Error;
};

/// A result that failed Ingot's own check. It is a bug, and never an answer.
class InternalError : public Error {
public:
    using Error::Error;
};

}  // namespace ingot
