#pragma once

#include <optional>
#include <string>
#include <variant>

#include "cli/command.hpp"
#include "ingot/front.hpp"
#include "ingot/io.hpp"
#include "ingot/problem.hpp"

namespace ingot::cli {

/// The options of `Input`, as the readers' messages name them.
Spellings option_spellings();

/// Reads a saved front and the units that it names. Prints warnings.
Front open_front(Source source, Labels& saved_units);

/// The JOBS argument, and the options that complete the problem.
class Input {
public:
    void add_parameters(Usage& usage);

    /// A job table's problem, or a saved front. Prints warnings.
    /// Throws InputError if an option contradicts the saved front.
    [[nodiscard]] std::variant<Problem, Front> read() const;
    /// Also gives the units that a saved front names.
    [[nodiscard]] std::variant<Problem, Front> read(Labels& saved_units) const;

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] const ReadOptions& read_options() const { return options_; }
    /// The argument and the options, as they would be typed again.
    [[nodiscard]] std::string as_typed() const;

private:
    void check_against(const Problem& saved, const std::string& name) const;

    std::string path_;
    std::optional<Criterion> criterion_;
    std::optional<double> start_time_;
    ReadOptions options_{.spellings = option_spellings()};
};

}  // namespace ingot::cli
