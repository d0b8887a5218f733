#include "methods/ratio_rule/knapsack.hpp"

#include <algorithm>

namespace ingot::ratio_rule {
namespace {

constexpr auto goes_first = [](const Item& a, const Item& b) {
    return a.efficiency > b.efficiency;
};

}  // namespace

Critical partition_items(std::span<Item> items, double budget) {
    Sum before;
    auto first = items.begin();
    auto last = items.end();
    while (last - first > 1) {
        const auto middle = first + (last - first) / 2;
        std::nth_element(first, middle, last, goes_first);
        Sum through = before;
        for (auto item = first; item != middle; ++item) through += item->weight;
        if (through.value() <= budget) {
            before = through;
            first = middle;
        } else {
            last = middle;
        }
    }
    return {static_cast<std::size_t>(first - items.begin()), before.value()};
}

void sort_items(std::span<Item> items) { std::ranges::sort(items, goes_first); }

void Knapsack::load(const Relaxation& relaxation, const Tangent& tangent) {
    items_.resize(relaxation.variables.size());
    for (Index j = 0; j < items_.size(); ++j) {
        const Variable& variable = relaxation.variables[j];
        items_[j] = {tangent.gradient[j] / variable.cost, variable.cost * variable.range, j};
    }
}

double Knapsack::best_counts(const Relaxation& relaxation, double budget, Counts& counts) {
    budget -= relaxation.spent.value();
    const auto [position, before] = partition_items(items_, budget);
    counts.resize(items_.size());
    for (std::size_t j = 0; j < counts.size(); ++j) counts[j] = relaxation.variables[j].range;
    for (std::size_t k = 0; k < position; ++k) counts[items_[k].variable] = 0;
    const Item& critical = items_[position];
    counts[critical.variable] *= std::clamp(1 - (budget - before) / critical.weight, 0.0, 1.0);
    return critical.efficiency;
}

Polyline Knapsack::bound(const Relaxation& relaxation, const Tangent& tangent,
                         std::span<const double> counts, double from, double to) {
    const auto [first, before] = partition_items(items_, from);
    const std::span<Item> rest = std::span(items_).subspan(first);
    const std::size_t inside = partition_items(rest, to - before).position + 1;
    sort_items(rest.first(inside));

    Sum time(tangent.time);
    for (std::size_t j = 0; j < counts.size(); ++j) time += -tangent.gradient[j] * counts[j];
    const auto saving = [&](const Item& item) {
        return tangent.gradient[item.variable] * relaxation.variables[item.variable].range;
    };
    for (const Item& item : rest) time += saving(item);
    Sum resource(before);
    Polyline line{{before, time.value()}};
    for (const Item& item : rest.first(inside)) {
        resource += item.weight;
        time += -saving(item);
        append(line, {resource.value(), time.value()}, Side::below);
    }
    return clip(line, from, to);
}

}  // namespace ingot::ratio_rule
