#include "methods/ratio_rule/relaxation.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace ingot::ratio_rule {
namespace {

// Long arrays are worked through in blocks that stay in the cache. Adding block by block also keeps
// the rounding of millions of terms near `tol::same_time`.
constexpr std::size_t block = 256;

template <class Term>
double sum_of(std::size_t count, Term term) {
    double total = 0;
    for (std::size_t first = 0; first < count; first += block) {
        double sum = 0;
        for (std::size_t k = first; k < std::min(count, first + block); ++k) sum += term(k);
        total += sum;
    }
    return total;
}

/// Variables come in the order of their `begin`, so their `end` is anywhere in memory.
void prefetch_end(const Relaxation& relaxation, std::size_t j, const std::vector<double>& edges) {
    constexpr std::size_t ahead = 64;
    if (j + ahead < relaxation.variables.size()) {
        __builtin_prefetch(&edges[relaxation.variables[j + ahead].end]);
    }
}

/// Writes how the mass that counts put on the segments changes at each edge. Returns the linear
/// term.
double scatter(const Relaxation& relaxation, std::span<const double> counts,
               std::vector<double>& changes) {
    changes.assign(relaxation.area.size() + 1, 0);
    const double linear = sum_of(counts.size(), [&](std::size_t j) {
        const Variable& variable = relaxation.variables[j];
        prefetch_end(relaxation, j, changes);
        const double mass = variable.begin < variable.end ? variable.mass * counts[j] : 0;
        changes[variable.begin] += mass;
        changes[variable.end] -= mass;
        return variable.linear * counts[j];
    });
    changes.pop_back();
    return linear;
}

/// How much the priced tangent falls if one variable moves to its better bound.
double violation(const Variable& variable, double count, double reduced) {
    return std::max(reduced * count, reduced * (count - variable.range));
}

}  // namespace

double Relaxation::resource(std::span<const double> counts) const {
    Sum total = spent;
    for (std::size_t j = 0; j < counts.size(); ++j) {
        total += variables[j].cost * (variables[j].range - counts[j]);
    }
    return total.value();
}

void Tangent::take(const Relaxation& relaxation, std::span<const double> counts) {
    const auto& variables = relaxation.variables;
    const auto& area = relaxation.area;
    const double linear = scatter(relaxation, counts, rise);
    scratch_.resize(area.size() + 1);
    scratch_[0] = 0;
    double mass_before = 0;
    double bent = 0;
    for (std::size_t first = 0; first < area.size(); first += block) {
        const std::size_t count = std::min(block, area.size() - first);
        const std::span<double> masses = std::span(rise).subspan(first, count);
        const std::span<double> risen = std::span(scratch_).subspan(first + 1, count);
        double change = 0;
        double largest = 0;
        for (double& mass : masses) {
            change += mass;
            mass = mass_before + change;
            largest = std::max(largest, mass);
        }
        mass_before += change;
        relaxation.growth.apply(masses, largest, risen);

        // Segments run from high ratios to low, so the running sum starts with its small terms.
        const double risen_before = scratch_[first];
        double block_bent = 0;
        double block_risen = 0;
        for (std::size_t k = 0; k < count; ++k) {
            block_bent += area[first + k] * risen[k];
            block_risen += area[first + k] * masses[k];
            risen[k] = risen_before + block_risen;
        }
        bent += block_bent;
    }
    time = relaxation.constant + linear + bent;
    gradient_error = relaxation.error * scratch_.back();
    gradient.resize(counts.size());
    for (std::size_t j = 0; j < counts.size(); ++j) {
        const Variable& variable = variables[j];
        prefetch_end(relaxation, j, scratch_);
        gradient[j] =
            variable.linear + variable.mass * (scratch_[variable.end] - scratch_[variable.begin]);
    }
}

double Tangent::curvature(const Relaxation& relaxation, std::span<const double> direction) {
    scatter(relaxation, direction, scratch_);
    double mass = 0;
    return sum_of(rise.size(), [&](std::size_t s) {
        mass += scratch_[s];
        return relaxation.area[s] * (1 + relaxation.growth.beta * rise[s]) * mass * mass;
    });
}

Priced priced(const Relaxation& relaxation, std::span<const double> counts, const Tangent& tangent,
              double price) {
    double fall = 0;
    const double resource = sum_of(counts.size(), [&](std::size_t j) {
        const Variable& variable = relaxation.variables[j];
        fall += violation(variable, counts[j], tangent.gradient[j] - price * variable.cost);
        return variable.cost * (variable.range - counts[j]);
    });
    const double value = tangent.time + price * relaxation.spent.plus(resource);
    // Far from the optimum both terms are large, and so is the rounding of their difference.
    return {value, value - fall * (1 + tol::fall_error + relaxation.error)};
}

std::size_t descend(const Relaxation& relaxation, std::span<double> counts, Tangent& tangent,
                    double price, double worth) {
    const Growth& growth = relaxation.growth;
    const double* area = relaxation.area.data();
    double* rise = tangent.rise.data();
    // A sweep over long ranges could otherwise take seconds, with no chance to stop it.
    constexpr std::size_t most_work = 20'000'000;
    std::size_t work = 0;
    for (std::size_t j = 0; j < counts.size() && work < most_work; ++j) {
        const Variable& variable = relaxation.variables[j];
        const double offer = price * variable.cost;
        if (violation(variable, counts[j], tangent.gradient[j] - offer) <= worth) continue;
        double width = 0;
        double risen = 0;
        for (Index s = variable.begin; s < variable.end; ++s) {
            width += area[s];
            risen += area[s] * rise[s];
        }
        const double reduced = variable.linear + variable.mass * risen - offer;
        const double stiffness = variable.mass * (width + growth.beta * risen);
        double best = reduced > 0 ? 0 : variable.range;
        if (stiffness > 0) best = counts[j] + growth.mass_of(-reduced / stiffness) / variable.mass;
        best = std::clamp(best, 0.0, variable.range);
        const double change = growth.rise(variable.mass * (best - counts[j]));
        counts[j] = best;
        for (Index s = variable.begin; s < variable.end; ++s) {
            rise[s] = growth.joined(rise[s], change);
        }
        work += variable.end - variable.begin;
    }
    return work + counts.size();
}

void Restrictor::apply(const Relaxation& parent, std::span<const double> low,
                       std::span<const double> high, Relaxation& child) {
    at_low_.take(parent, low);
    child.growth = parent.growth;
    child.error = parent.error;
    child.constant = at_low_.time;
    child.spent = parent.spent;
    child.variables.clear();
    child.area.clear();
    const std::size_t open = std::transform_reduce(low.begin(), low.end(), high.begin(),
                                                   std::size_t{0}, std::plus{}, std::less{});
    child.variables.reserve(open);
    child.area.reserve(std::min(2 * open, parent.area.size()));
    new_edge_.assign(parent.area.size() + 1, 0);
    for (std::size_t j = 0; j < low.size(); ++j) {
        Variable variable = parent.variables[j];
        if (high[j] < variable.range) child.spent += variable.cost * (variable.range - high[j]);
        if (low[j] == high[j]) continue;
        variable.settled += static_cast<Index>(low[j]);
        variable.range = high[j] - low[j];
        variable.linear = at_low_.gradient[j];
        new_edge_[variable.begin] = new_edge_[variable.end] = 1;
        child.variables.push_back(variable);
    }
    if (child.variables.empty()) return;

    // Segments between two surviving edges join. Those outside all edges carry no mass, and go.
    double joined = 0;
    Index edges = 0;
    for (std::size_t s = 0; s <= parent.area.size(); ++s) {
        if (new_edge_[s] != 0) {
            if (edges > 0) child.area.push_back(joined);
            joined = 0;
            new_edge_[s] = edges++;
        }
        if (s < parent.area.size()) {
            joined += parent.area[s] * (1 + parent.growth.beta * at_low_.rise[s]);
        }
    }
    for (Variable& variable : child.variables) {
        variable.begin = new_edge_[variable.begin];
        variable.end = new_edge_[variable.end];
    }
}

}  // namespace ingot::ratio_rule
