#pragma once

#include <optional>

#include "methods/ratio_rule/arc_table.hpp"
#include "search/ladder.hpp"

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
    /// Where, seen from a corner in one direction, the envelope is priced above the corner.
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
    Recipe recipe(const Corners::Corner& corner);
    Recipe recipe(const Corners::Corner& corner, Index kind, bool compress);

    const RatioModel& model_;
    Limits& limits_;
    ArcTable table_;
    Polyline line_;
    std::vector<std::pair<double, Index>> by_price_;
    RecipePtr similar_;
    std::optional<Recipe> base_recipe_;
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
