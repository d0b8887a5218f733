#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <string>

#include "ingot/fit.hpp"
#include "support/random.hpp"

namespace ingot::test {

inline double normal(Random& random) {
    return std::sqrt(-2 * std::log(1 - random.uniform(0, 1))) *
           std::cos(2 * std::numbers::pi * random.uniform(0, 1));
}

/// A true process, from which logs are drawn.
struct Process {
    std::string kind = "slab";
    double base = 60;
    double rate = 0.3;
    double cap = HUGE_VAL;
    double compression = 1.5;
    /// Normal, as a time and as a share.
    double noise = 2;
    double share = 0;

    [[nodiscard]] double draw(Random& random, double wait, double resource) const {
        const double mean = base + std::min(rate * wait, cap) - compression * resource;
        return mean + (noise + share * mean) * normal(random);
    }

    /// With waits up to 200, and amounts up to 20.
    void add_to(Log& log, Random& random, std::size_t runs) const {
        for (std::size_t k = 0; k < runs; ++k) {
            const double wait = random.uniform(0, 200);
            const double resource = random.uniform(0, 20);
            log.runs.push_back(
                {kind, wait, draw(random, wait, resource), resource, log.runs.size() + 1});
        }
    }

    [[nodiscard]] Log log(Random& random, std::size_t runs) const {
        Log result;
        add_to(result, random, runs);
        return result;
    }
};

}  // namespace ingot::test
