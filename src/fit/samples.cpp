#include "fit/samples.hpp"

#include <numbers>

namespace ingot::fitting {
namespace {

/// The normal equations square this share, and need digits beyond that.
constexpr double least_variation = 1e-5;

bool varies(Range range) { return range.high - range.low > least_variation * range.high; }

}  // namespace

Spread::Spread(Samples samples) : waits{HUGE_VAL, 0}, resources{HUGE_VAL, 0} {
    for (const Sample& sample : samples) {
        waits = {std::min(waits.low, sample.wait), std::max(waits.high, sample.wait)};
        resources = {std::min(resources.low, sample.resource),
                     std::max(resources.high, sample.resource)};
        shortest = std::min(shortest, sample.duration);
        mean.wait += sample.wait;
        mean.resource += sample.resource;
        mean.duration += sample.duration;
    }
    const auto count = static_cast<double>(samples.size());
    mean = {mean.wait / count, mean.resource / count, mean.duration / count};
    double of_waits = 0;
    double of_resources = 0;
    double of_both = 0;
    for (const Sample& sample : samples) {
        const double wait = sample.wait - mean.wait;
        const double resource = sample.resource - mean.resource;
        const double duration = sample.duration - mean.duration;
        of_waits += wait * wait;
        of_resources += resource * resource;
        of_both += wait * resource;
        squares += duration * duration;
    }
    if (varies(waits) && varies(resources) && std::isnormal(of_waits * of_resources))
        correlation = of_both / std::sqrt(of_waits * of_resources);
}

Terms Spread::varying() const {
    return Terms().set(base).set(rate, varies(waits)).set(compression, varies(resources));
}

std::vector<Sample> some_of(Samples samples, std::size_t most) {
    if (samples.size() <= most) return {samples.begin(), samples.end()};
    std::vector<Sample> chosen;
    chosen.reserve(most);
    const double stride = static_cast<double>(samples.size()) / static_cast<double>(most);
    for (std::size_t k = 0; k < most; ++k) {
        const auto step = static_cast<double>(k);
        const double offset = std::fmod(step * std::numbers::phi, 1) * (stride - 1);
        chosen.push_back(samples[static_cast<std::size_t>(step * stride + offset)]);
    }
    return chosen;
}

double quantile(std::vector<double>& values, double share) {
    const auto place = values.begin() +
                       static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
    std::ranges::nth_element(values, place);
    return *place;
}

}  // namespace ingot::fitting
