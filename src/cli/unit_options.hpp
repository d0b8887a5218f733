#pragma once

#include <string>

#include "cli/command.hpp"
#include "ingot/report.hpp"

namespace ingot::cli {

/// --time-unit and --resource-unit.
class UnitOptions {
public:
    void add_parameters(Usage& usage);

    /// The units are short, valid UTF-8 and free of control characters.
    [[nodiscard]] Labels labels(std::string title = {}) const;

private:
    Labels units_;
};

}  // namespace ingot::cli
