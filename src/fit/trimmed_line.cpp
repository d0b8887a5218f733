#include "fit/trimmed_line.hpp"

#include <random>

namespace ingot::fitting {
namespace {

Line line_through(Samples samples, Terms used) {
    NormalEquations sums;
    for (const Sample& sample : samples)
        sums.add(Line().gradient(sample.wait, sample.resource), sample.duration, 1);
    return sums.straight_line(used);
}

/// Moves the samples that are nearest the line to the front, and gives their sum of squares.
double gather(std::vector<Sample>& samples, std::size_t count, const Line& line) {
    const auto error = [&](const Sample& sample) {
        return std::abs(sample.duration - sample.mean_on(line));
    };
    std::ranges::nth_element(samples, samples.begin() + static_cast<std::ptrdiff_t>(count - 1), {},
                             error);
    double squares = 0;
    for (const Sample& sample : Samples(samples).first(count))
        squares += error(sample) * error(sample);
    return squares;
}

}  // namespace

// Rousseeuw and Van Driessen's steps: refit on the nearest samples, from lines through a few.
Line trimmed_line(Samples samples) {
    constexpr std::size_t most_samples = 300;
    constexpr int starts = 20;
    constexpr int last_steps = 6;
    const std::vector<Sample> some = some_of(samples, most_samples);
    std::vector<Sample> sorted = some;
    const Terms used = Spread(some).varying();
    const auto count =
        static_cast<std::size_t>(std::ceil(sound_share * static_cast<double>(some.size())));
    const auto stepped = [&](Line line, int steps) {
        for (int step = 0; step < steps; ++step) {
            gather(sorted, count, line);
            line = line_through(Samples(sorted).first(count), used);
        }
        return line;
    };
    std::minstd_rand draw;
    std::vector<Sample> few(used.count());
    Line best;
    double least = HUGE_VAL;
    for (int start = 0; start < starts; ++start) {
        for (Sample& sample : few) sample = some[draw() % some.size()];
        const Line line = stepped(line_through(few, used), 1);
        const double squares = gather(sorted, count, line);
        if (!(squares < least)) continue;
        least = squares;
        best = line;
    }
    return stepped(best, last_steps);
}

}  // namespace ingot::fitting
