#pragma once

#include "server/api/request.hpp"

namespace ingot::server {

/// A draft, as far as it could be read.
struct OpenedDraft {
    explicit OpenedDraft(const Draft& draft);

    /// Throws InputError with the draft's faults, if it has any.
    [[nodiscard]] const study::Study& valid() const;

    /// Runs a plan of the jobs that are still to start, which claims nothing. Throws InputError if
    /// it is not one of this study's plans.
    [[nodiscard]] Plan run(const PlanInForce& entries) const;

    study::Readings readings;
    Options options;
    std::vector<std::string> warnings;
    /// Either it has the study, or a line for each fault.
    std::optional<study::Study> study;
    std::string faults;
};

}  // namespace ingot::server
