#include "shop/plans/tactics.hpp"

#include <algorithm>
#include <numeric>

#include "shop/plans/tuning.hpp"

namespace ingot::shop::plans {
namespace {

std::size_t draw_by(std::vector<double> chances, Draws& draws) {
    std::partial_sum(chances.begin(), chances.end(), chances.begin());
    return static_cast<std::size_t>(
        std::ranges::lower_bound(chances, draws.share() * chances.back()) - chances.begin());
}

}  // namespace

Tactics::Tactics(Index jobs) {
    auto& [sizes, depths, heats] = values_;
    for (const double size : tuning::jobs_in_part) {
        if (size < tuning::largest_part * jobs) sizes.push_back({size});
    }
    sizes.push_back({static_cast<double>(jobs)});
    for (const double depth : tuning::depths) depths.push_back({depth});
    for (std::size_t k = 0; k < tuning::heats; ++k) heats.push_back({static_cast<double>(k)});
}

std::vector<double> Tactics::shares_of(const Values& values) {
    double steps = 1;
    for (const Value& each : values) steps += each.steps;
    const auto count = static_cast<double>(values.size());
    std::vector<double> shares;
    for (const Value& each : values)
        shares.push_back(each.gain / (each.steps + tuning::doubt_of_tactic * steps / count));
    const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
    for (double& share : shares)
        share =
            std::lerp(1 / count, total > 0 ? share / total : 1 / count, tuning::share_by_rewards);
    return shares;
}

Tactic Tactics::draw(double most_steps, Draws& draws) {
    const Values& sizes = values_[0];
    const Values& depths = values_[1];
    const Values& heats = values_[2];
    const auto steps_of = [&](std::size_t size, std::size_t depth) {
        const double jobs = sizes[size].value;
        const double deeper = size + 1 == sizes.size() ? tuning::depth_of_whole : 1;
        return std::min(most_steps, deeper * depths[depth].value * jobs * jobs);
    };
    std::vector<double> by_size = shares_of(sizes);
    by_size.back() *= tuning::weight_of_whole;
    const std::vector<double> by_depth = shares_of(depths);
    std::vector<double> chances;
    for (std::size_t size = 0; size < sizes.size(); ++size) {
        for (std::size_t depth = 0; depth < depths.size(); ++depth)
            chances.push_back(by_size[size] * by_depth[depth] / steps_of(size, depth));
    }
    const std::size_t both = draw_by(std::move(chances), draws);
    last_ = {both / depths.size(), both % depths.size(), draw_by(shares_of(heats), draws)};
    return {static_cast<Index>(sizes[last_[0]].value),
            (heats[last_[2]].value + draws.share()) / tuning::heats, steps_of(last_[0], last_[1])};
}

void Tactics::reward(double gain, double steps) {
    const double before = steps_;
    steps_ += steps;
    // What the search did when it had done half as much counts far less.
    const double memory = std::pow(before / steps_, tuning::forgetting);
    for (std::size_t k = 0; k < values_.size(); ++k) {
        for (Value& each : values_[k]) each = {each.value, memory * each.gain, memory * each.steps};
        values_[k][last_[k]].gain +=
            std::pow(gain, tuning::power_of_gain) * std::pow(steps, 1 - tuning::power_of_gain);
        values_[k][last_[k]].steps += steps;
    }
}

}  // namespace ingot::shop::plans
