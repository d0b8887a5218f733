#pragma once

#include <vector>

#include "methods/ratio_rule/corners.hpp"
#include "methods/ratio_rule/ratio_model.hpp"

namespace ingot::ratio_rule {

/// One way out of a corner: compressing a job of a kind, or releasing one.
struct Arc {
    /// A lower bound, for every corner of the batch, on the mean slope of the price along the arc,
    /// up to where the price starts to fall or has risen by `room`.
    double climb = 0;
    /// After this much resource the price has risen by more than `room`.
    double reach = 0;
    Efficiency efficiency;
    Index kind = 0;
};

/// What the arcs from one batch of corners have in common, so that a corner costs far less than
/// O(n). The corners' masses differ by an amount that is constant on each of a few zones.
class ArcTable {
public:
    explicit ArcTable(const RatioModel& model) : model_(model) {}

    /// `room` is the envelope's peak less the price of the batch's cheapest corner. No point that
    /// has climbed by more can be merged. O(n), plus the corners times the kinds in which they
    /// differ.
    void build(const Corners& corners, double price, double room);

    /// Makes one corner of the batch the current one.
    void select(const Corners& corners, std::size_t corner);

    /// The arcs by rising climb; null after the last. Few corners look beyond the first dozens, so
    /// the rest are sorted only when one does.
    [[nodiscard]] const Arc* arc(bool compress, std::size_t position);

    /// The current corner's counts, and the rise of its total mass on a segment.
    [[nodiscard]] const Counts& counts() const { return counts_; }
    [[nodiscard]] double rise(Index segment) const {
        return model_.root.growth.joined(base_rise_[segment], zone_rise_[zone_of_[segment]]);
    }

    /// The least count of each kind over the batch, and the kinds for which some corner has more.
    [[nodiscard]] const Counts& base() const { return base_; }
    [[nodiscard]] const std::vector<Index>& varying() const { return varying_; }

private:
    struct Arcs {
        std::vector<Arc> list;
        std::size_t sorted = 0;
    };

    void find_varying(const Corners& corners);
    void find_zones();
    void spread(const Corners& corners, std::size_t corner);
    void list_arcs(bool compress, std::vector<double> zone_mass, double price, double room);

    const RatioModel& model_;
    Counts base_;
    Counts counts_;
    std::vector<Index> varying_;
    std::vector<Index> column_;
    std::vector<Index> zone_of_;
    std::vector<double> base_rise_;
    std::vector<double> zone_rise_;
    std::vector<double> scratch_;
    std::vector<double> risen_;
    Arcs compressing_;
    Arcs releasing_;
    Tangent tangent_;
};

}  // namespace ingot::ratio_rule
