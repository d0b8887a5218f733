#pragma once

#include <optional>
#include <string>

#include "cli/command.hpp"
#include "ingot/report.hpp"

namespace ingot::cli {

/// --time-unit and --resource-unit.
class UnitOptions {
public:
    void add_parameters(Usage& usage);

    [[nodiscard]] std::string time_unit() const { return time_unit_.value_or(""); }

    /// Where an option was not given, its unit is that of `saved`.
    /// The units are short, valid UTF-8 and free of control characters. A saved front's numbers are
    /// never converted, so another known time unit gets a warning, or an InputError with a clock.
    [[nodiscard]] Labels labels(std::string title = {}, const Labels& saved = {}) const;

private:
    std::optional<std::string> time_unit_;
    std::optional<std::string> resource_unit_;
};

}  // namespace ingot::cli
