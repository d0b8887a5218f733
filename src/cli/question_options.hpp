#pragma once

#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "cli/values.hpp"
#include "ingot/error.hpp"
#include "ingot/solve.hpp"

namespace ingot::cli {

/// --budget, --deadline and --price.
class QuestionOptions {
public:
    void add_parameters(Usage& usage) {
        const auto ask = [this](Question (*make)(double), double (*parse)(std::string_view)) {
            return [=, this](const std::string& text) { asked_.push_back(make(parse(text))); };
        };
        usage.parameters.insert(usage.parameters.end(),
                                {
                                    {"--budget", "R", "The fastest plan that uses at most R",
                                     ask(Question::budget, number_value)},
                                    {"--deadline", "T", "The cheapest plan whose time is at most T",
                                     ask(Question::deadline, number_value)},
                                    {"--price", "L", "The plan with the least time + L * resource",
                                     ask(Question::price, non_negative_value)},
                                });
        command_ = usage.name;
    }

    /// Throws InputError unless exactly one was given.
    [[nodiscard]] Question question() const {
        if (asked_.size() != 1) {
            throw InputError(command_ + " needs exactly one of --budget, --deadline and --price");
        }
        return asked_[0];
    }

private:
    std::string command_;
    std::vector<Question> asked_;
};

}  // namespace ingot::cli
