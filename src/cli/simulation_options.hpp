#pragma once

#include <optional>
#include <string>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "ingot/simulate.hpp"

namespace ingot::cli {

/// --scatter, --runs and --seed.
class SimulationRequest {
public:
    void add_parameters(Usage& usage);

    /// None unless the options or the input's kinds give something to vary. Prints warnings.
    [[nodiscard]] std::optional<Simulation> run(
        const Input& input, const Problem& problem, const Plan& plan,
        std::optional<double> deadline = std::nullopt) const;

private:
    SimulationOptions options_;
    /// The last of --runs and --seed that was given.
    std::string detail_;
};

/// The end of a summary; empty without a simulation.
std::string simulation_summary(const std::optional<Simulation>& simulation, Criterion criterion,
                               const Labels& labels, std::string_view subject);

}  // namespace ingot::cli
