#pragma once

#include <optional>

#include "methods/ratio_rule/arc_table.hpp"
#include "search/threshold_search.hpp"

namespace ingot::ratio_rule {

/// Merges into a window every arc from a batch of corners that improves it.
///
/// The price is concave along an arc, so each point of it is reached by climbing from one of its
/// two corners, and that corner is the cheaper of the two points. Only the climbs are walked.
class ArcWalker {
public:
    ArcWalker(const RatioModel& model, Limits& limits)
        : model_(model), limits_(limits), table_(model) {}

    /// Returns the work done.
    std::uint64_t merge(const Corners& corners, const Pass& pass, Window& window);

private:
    /// The part of the envelope, on one side of a corner, that is priced above the corner. Only
    /// there can a climb improve it.
    struct Opening {
        /// An arc that climbs this steeply on average, or more, passes over all of it.
        double climb = 0;
        /// It begins no nearer than this.
        double distance = 0;
    };

    bool must_stop();
    void select(const Corners& corners, std::size_t corner);
    void leave(const Corners& corners, std::size_t corner, bool compress, Window& window);
    Opening find_opening(Point corner, bool compress, const Window& window);
    double walk(const Corners::Corner& corner, const Arc& arc, bool compress, const Window& window);
    Incumbent incumbent(const Corners::Corner& corner);
    Incumbent incumbent(const Corners::Corner& corner, Index kind, bool compress);

    const RatioModel& model_;
    Limits& limits_;
    ArcTable table_;
    Polyline line_;
    std::vector<std::pair<double, Index>> by_price_;
    IncumbentPtr similar_;
    std::optional<Incumbent> base_incumbent_;
    std::optional<std::size_t> selected_;
    double price_ = 0;
    double slack_ = 0;
    double error_ = 0;
    /// No point of the envelope is priced above this, whatever the rounding.
    double peak_ = 0;
    std::uint64_t work_ = 0;
    std::uint64_t next_poll_ = 0;
};

}  // namespace ingot::ratio_rule
