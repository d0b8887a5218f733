#pragma once

#include <stdexcept>
#include <string>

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

/// The search stopped before it had found a plan for a deadline or proved that there is none.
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
