#include "methods/ratio_rule/types.hpp"

#include <algorithm>
#include <cmath>

namespace ingot::ratio_rule {
namespace {

constexpr std::ptrdiff_t fewest_of_a_type = 10;
// Columns that were rounded leave ratios this far apart, as a share of the higher one.
constexpr double widest_ratios = 0.005;
// A job that is this many times as large as another is not made up of a few like it.
constexpr double widest_sizes = 4;

}  // namespace

bool is_of_a_type(const RatioModel& model, const Counts& counts) {
    const auto& variables = model.root.variables;
    const auto away = [&](const Variable& each) {
        return each.cost * std::abs(counts[each.kind] - std::round(counts[each.kind]));
    };
    if (variables.empty()) return false;
    const Variable partial = std::ranges::max(variables, {}, away);
    if (partial.begin == partial.end) return false;
    const auto is_near = [&](Index one, Index other) {
        return std::abs(model.edges[one] - model.edges[other]) <=
               widest_ratios * model.edges[partial.begin];
    };
    return std::ranges::count_if(variables, [&](const Variable& each) {
               return each.begin < each.end && is_near(each.begin, partial.begin) &&
                      is_near(each.end, partial.end) && widest_sizes * each.cost > partial.cost &&
                      widest_sizes * partial.cost > each.cost;
           }) >= fewest_of_a_type;
}

}  // namespace ingot::ratio_rule
