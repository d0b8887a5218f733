#include "methods/ratio_rule/relaxation.hpp"

#include <algorithm>

namespace ingot::ratio_rule {
namespace {

/// Sums term(0), term(1), ... and passes each running sum to keep(k, sum). Adding block by block
/// keeps the rounding of millions of terms near 1e-13.
template <class Term, class Keep>
double running_sum(std::size_t count, Term term, Keep keep) {
    constexpr std::size_t block = 256;
    double before = 0;
    for (std::size_t first = 0; first < count; first += block) {
        double sum = 0;
        for (std::size_t k = first; k < std::min(count, first + block); ++k) {
            sum += term(k);
            keep(k, before + sum);
        }
        before += sum;
    }
    return before;
}

template <class Term>
double sum_of(std::size_t count, Term term) {
    return running_sum(count, term, [](std::size_t, double) {});
}

/// Writes the mass that counts put on each segment, and returns the largest.
double spread(const Relaxation& relaxation, std::span<const double> counts,
              std::vector<double>& masses) {
    masses.assign(relaxation.area.size() + 1, 0);
    for (std::size_t j = 0; j < counts.size(); ++j) {
        const Variable& variable = relaxation.variables[j];
        const double mass = variable.begin < variable.end ? variable.mass * counts[j] : 0;
        masses[variable.begin] += mass;
        masses[variable.end] -= mass;
    }
    masses.pop_back();
    double largest = 0;
    running_sum(
        masses.size(), [&](std::size_t s) { return masses[s]; },
        [&](std::size_t s, double sum) {
            masses[s] = sum;
            largest = std::max(largest, sum);
        });
    return largest;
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
    const double largest = spread(relaxation, counts, rise);
    scratch_.resize(area.size() + 1);
    relaxation.growth.apply(rise, largest, scratch_);
    time = relaxation.constant +
           sum_of(area.size(), [&](std::size_t s) { return area[s] * scratch_[s]; }) +
           sum_of(counts.size(), [&](std::size_t j) { return variables[j].linear * counts[j]; });

    // Segments run from high ratios to low, so this sum starts with its small terms.
    scratch_[0] = 0;
    running_sum(
        area.size(), [&](std::size_t s) { return area[s] * rise[s]; },
        [&](std::size_t s, double sum) { scratch_[s + 1] = sum; });
    gradient.resize(counts.size());
    for (std::size_t j = 0; j < counts.size(); ++j) {
        const Variable& variable = variables[j];
        gradient[j] =
            variable.linear + variable.mass * (scratch_[variable.end] - scratch_[variable.begin]);
    }
}

double Tangent::curvature(const Relaxation& relaxation, std::span<const double> direction) {
    spread(relaxation, direction, scratch_);
    return sum_of(rise.size(), [&](std::size_t s) {
        const double bent = relaxation.area[s] * (1 + relaxation.growth.beta * rise[s]);
        return bent * scratch_[s] * scratch_[s];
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
    return {value, value - fall * (1 + 1e-13)};
}

std::size_t descend(const Relaxation& relaxation, std::span<double> counts, Tangent& tangent,
                    double price, double worth) {
    const Growth& growth = relaxation.growth;
    const double* area = relaxation.area.data();
    double* rise = tangent.rise.data();
    std::size_t work = counts.size();
    for (std::size_t j = 0; j < counts.size(); ++j) {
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
    return work;
}

void Restrictor::apply(const Relaxation& parent, std::span<const double> low,
                       std::span<const double> high, Relaxation& child) {
    at_low_.take(parent, low);
    child.growth = parent.growth;
    child.constant = at_low_.time;
    child.spent = parent.spent;
    child.variables.clear();
    child.area.clear();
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
