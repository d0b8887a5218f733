#include "methods/ratio_rule/arc_table.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace ingot::ratio_rule {

void ArcTable::build(const Corners& corners, double price, double room) {
    find_varying(corners);
    find_zones();
    tangent_.take(model_.root, base_);
    base_rise_.resize(tangent_.rise.size());
    for (Index s = 0; s < base_rise_.size(); ++s) {
        base_rise_[s] = model_.total_rise(s, tangent_.rise[s]);
    }

    std::vector<double> least(zone_rise_.size(), std::numeric_limits<double>::infinity());
    std::vector<double> most(zone_rise_.size(), 0);
    for (std::size_t corner = 0; corner < corners.list.size(); ++corner) {
        spread(corners, corner);
        for (std::size_t zone = 0; zone < most.size(); ++zone) {
            least[zone] = std::min(least[zone], zone_rise_[zone]);
            most[zone] = std::max(most[zone], zone_rise_[zone]);
        }
    }
    // Compressing gains most, and releasing loses least, at opposite extremes of the mass.
    list_arcs(true, std::move(most), price, room);
    list_arcs(false, std::move(least), price, room);
}

void ArcTable::find_varying(const Corners& corners) {
    std::vector<Index> least(corners.row(0).begin(), corners.row(0).end());
    std::vector<Index> most = least;
    for (std::size_t corner = 1; corner < corners.list.size(); ++corner) {
        const auto row = corners.row(corner);
        for (std::size_t k = 0; k < row.size(); ++k) {
            least[k] = std::min(least[k], row[k]);
            most[k] = std::max(most[k], row[k]);
        }
    }
    base_ = corners.common;
    varying_.clear();
    column_.clear();
    for (Index k = 0; k < least.size(); ++k) {
        base_[corners.core[k]] = least[k];
        if (least[k] == most[k]) continue;
        varying_.push_back(corners.core[k]);
        column_.push_back(k);
    }
    counts_ = base_;
}

void ArcTable::find_zones() {
    zone_of_.assign(model_.edges.size(), 0);
    for (const Index kind : varying_) {
        const Variable& variable = model_.root.variables[kind];
        zone_of_[variable.begin] = zone_of_[variable.end] = 1;
    }
    std::partial_sum(zone_of_.begin(), zone_of_.end(), zone_of_.begin());
    zone_rise_.resize(zone_of_.back() + 1);
    scratch_.resize(zone_rise_.size());
}

/// Sets the counts, and leaves in zone_rise_ the corner's mass above the base.
void ArcTable::spread(const Corners& corners, std::size_t corner) {
    const auto row = corners.row(corner);
    std::ranges::fill(zone_rise_, 0);
    for (std::size_t k = 0; k < varying_.size(); ++k) {
        const Variable& variable = model_.root.variables[varying_[k]];
        counts_[variable.kind] = row[column_[k]];
        if (variable.begin == variable.end) continue;
        const double mass = variable.mass * (counts_[variable.kind] - base_[variable.kind]);
        zone_rise_[zone_of_[variable.begin]] += mass;
        zone_rise_[zone_of_[variable.end]] -= mass;
    }
    std::partial_sum(zone_rise_.begin(), zone_rise_.end(), zone_rise_.begin());
}

void ArcTable::select(const Corners& corners, std::size_t corner) {
    spread(corners, corner);
    model_.root.growth.apply(zone_rise_, std::ranges::max(zone_rise_), scratch_);
}

void ArcTable::list_arcs(bool compress, std::vector<double> zone_mass, double price, double room) {
    const auto& edges = model_.edges;
    const Growth& growth = model_.root.growth;
    growth.apply(zone_mass, std::ranges::max(zone_mass), scratch_);
    risen_.resize(edges.size());
    risen_[0] = 0;
    for (Index s = 0; s < base_rise_.size(); ++s) {
        const double rise = growth.joined(base_rise_[s], zone_mass[zone_of_[s]]);
        risen_[s + 1] = risen_[s] + (edges[s] - edges[s + 1]) * rise;
    }

    auto& [arcs, sorted] = compress ? compressing_ : releasing_;
    arcs.clear();
    sorted = 0;
    auto next_varying = varying_.begin();
    for (const Variable& variable : model_.root.variables) {
        const bool varies = next_varying != varying_.end() && *next_varying == variable.kind;
        if (varies) ++next_varying;
        if (!varies && base_[variable.kind] == (compress ? 0 : variable.range)) continue;
        const Index task = model_.first_task[variable.kind];
        if (model_.confinement.partial.value_or(task) != task) continue;

        Arc arc{0, variable.cost, model_.efficiency(variable.kind, compress), variable.kind};
        const double sign = compress ? 1 : -1;
        double climbed = sign * (price - arc.efficiency.constant) * variable.cost;
        const Index segments = variable.end - variable.begin;
        for (Index steps = 1 + segments / 256; segments > 0; steps *= 2) {
            steps = std::min(steps, segments);
            const Index top = compress ? variable.begin : variable.end - steps;
            const double scale = variable.cost / (edges[variable.begin] - edges[variable.end]);
            arc.reach = scale * (edges[top] - edges[top + steps]);
            const double risen = risen_[top + steps] * (1 + sign * tol::prefix_error) - risen_[top];
            climbed = sign * ((price - arc.efficiency.constant) * arc.reach -
                              arc.efficiency.per_rise * scale * risen);
            if (climbed >= room || steps == segments) break;
        }
        arc.climb = std::max(0.0, climbed) / arc.reach;
        arcs.push_back(arc);
    }
}

const Arc* ArcTable::arc(bool compress, std::size_t position) {
    auto& [arcs, sorted] = compress ? compressing_ : releasing_;
    if (position >= arcs.size()) return nullptr;
    if (position >= sorted) {
        const std::span<Arc> rest = std::span(arcs).subspan(sorted);
        const std::span<Arc> next = rest.first(std::min(rest.size(), 3 * sorted + 128));
        std::ranges::nth_element(rest, next.end(), {}, &Arc::climb);
        std::ranges::sort(next, {}, &Arc::climb);
        sorted += next.size();
    }
    return &arcs[position];
}

}  // namespace ingot::ratio_rule
