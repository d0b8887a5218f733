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

    /// Where an option was not given, its unit is that of `saved`.
    /// The units are short, valid UTF-8 and free of control characters.
    [[nodiscard]] Labels labels(std::string title = {}, const Labels& saved = {}) const;

private:
    std::optional<std::string> time_unit_;
    std::optional<std::string> resource_unit_;
};

}  // namespace ingot::cli
