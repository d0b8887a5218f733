#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "ingot/solve.hpp"

namespace ingot::cli {

/// --budget, --deadline and --price.
class QuestionOptions {
public:
    void add_parameters(Usage& usage);

    /// Throws InputError unless exactly one was given.
    void check() const;
    /// A duration or a clock time gets its value from the input, which must have been read.
    /// Prints warnings.
    Question settle(const Input& input);
    [[nodiscard]] Question question() const { return asked_.front(); }

private:
    void ask_deadline(const std::string& text);

    std::string command_;
    std::vector<Question> asked_;
    /// A deadline that is no plain number.
    std::string typed_time_;
};

}  // namespace ingot::cli
