#include "methods/ratio_rule/knapsack.hpp"

#include <algorithm>
#include <array>

namespace ingot::ratio_rule {
namespace {

constexpr auto goes_first = [](const Item& a, const Item& b) {
    return a.efficiency > b.efficiency;
};

using Items = std::span<Item>::iterator;

/// Splits a long range near a share of its amount, by a pivot from a sample, so that the share
/// falls in the smaller part. Ties can leave one part empty.
Items split_near(Items first, Items last, double budget) {
    std::array<Item, 255> sample;
    const auto stride = (last - first) / std::ssize(sample);
    double amount = 0;
    for (std::ptrdiff_t k = 0; k < std::ssize(sample); ++k) {
        sample[k] = first[k * stride];
        amount += sample[k].amount;
    }
    std::ranges::sort(sample, goes_first);
    const double share = budget / (amount * static_cast<double>(stride));
    double left = amount * std::clamp(share < 0.5 ? share + 0.08 : share - 0.08, 0.05, 0.95);
    std::size_t pivot = 0;
    while (pivot + 1 < sample.size() && (left -= sample[pivot].amount) > 0) ++pivot;

    // Half of these comparisons would be mispredicted, so the loop has no branch.
    const double efficiency = sample[pivot].efficiency;
    auto split = first;
    for (auto item = first; item != last; ++item) {
        const Item moved = *item;
        *item = *split;
        *split = moved;
        split += moved.efficiency > efficiency ? 1 : 0;
    }
    return split;
}

}  // namespace

Critical partition_items(std::span<Item> items, double budget) {
    constexpr std::ptrdiff_t long_range = 2048;
    Sum before;
    auto first = items.begin();
    auto last = items.end();
    for (int samples = 8; last - first > 1; --samples) {
        const bool sampled = samples > 0 && last - first > long_range;
        auto middle = sampled ? split_near(first, last, budget - before.value()) : first;
        if (middle == first) {
            middle = first + (last - first) / 2;
            std::nth_element(first, middle, last, goes_first);
        }
        Sum through = before;
        for (auto item = first; item != middle; ++item) through += item->amount;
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
    error_ = relaxation.error;
    spent_ = relaxation.spent.value();
    amount_ = 0;
    items_.resize(relaxation.variables.size());
    for (Index j = 0; j < items_.size(); ++j) {
        const Variable& variable = relaxation.variables[j];
        items_[j] = {tangent.gradient[j] / variable.cost, variable.cost * variable.range, j};
        amount_ += items_[j].amount;
    }
}

Knapsack::Best Knapsack::best_step(const Relaxation& relaxation, const Tangent& tangent,
                                   std::span<const double> counts, double budget, Counts& step) {
    budget -= spent_;
    const auto [position, before] = partition_items(items_, budget);
    step.resize(items_.size());
    for (std::size_t j = 0; j < step.size(); ++j) step[j] = relaxation.variables[j].range;
    for (std::size_t k = 0; k < position; ++k) step[items_[k].variable] = 0;
    const Item& critical = items_[position];
    step[critical.variable] *= std::clamp(1 - (budget - before) / critical.amount, 0.0, 1.0);
    Best best{.price = critical.efficiency};
    for (std::size_t j = 0; j < step.size(); ++j) {
        step[j] -= counts[j];
        best.gap -= tangent.gradient[j] * step[j];
    }
    return best;
}

std::pair<std::span<Item>, std::span<Item>> Knapsack::isolate(double from, double to) {
    const auto [first, before] = partition_items(items_, from - spent_);
    amount_before_ = spent_ + before;
    const std::span<Item> rest = std::span(items_).subspan(first);
    const std::size_t inside = partition_items(rest, to - amount_before_).position + 1;
    return {std::span(items_).first(first), rest.first(inside)};
}

Polyline Knapsack::bound(const Tangent& tangent, std::span<const double> counts, double from,
                         double to) {
    const auto [taken, inside] = isolate(from, to);
    sort_items(inside);

    Sum slopes;
    for (std::size_t j = 0; j < counts.size(); ++j) slopes += tangent.gradient[j] * counts[j];
    // The terms have the size of the time where the tangent was taken, which can be far above the
    // time at the end of the range.
    Sum time(tangent.time - slopes.value() - error_ * (tangent.time + slopes.value()));
    const auto saving = [](const Item& item) { return item.efficiency * item.amount; };
    for (const Item& item : std::span(items_).subspan(taken.size())) time += saving(item);
    Sum resource(amount_before_);
    Polyline line{{amount_before_, time.value()}};
    for (const Item& item : inside) {
        resource += item.amount;
        time += -saving(item);
        append(line, {resource.value(), time.value()}, Side::below);
    }
    return clip(line, from, to);
}

}  // namespace ingot::ratio_rule
