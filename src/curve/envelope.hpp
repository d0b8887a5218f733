#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "curve/polyline.hpp"

namespace ingot {

/// The pointwise minimum of the lines merged so far, over one range of resource. Each piece keeps
/// the tag of the line that it came from. Where a line ends below the others, the envelope jumps.
class Envelope {
public:
    using Tag = std::uint32_t;

    struct Piece {
        Point left;
        Point right;
        Tag tag = 0;

        [[nodiscard]] double at(double resource) const {
            return interpolate(left, right, resource);
        }
    };

    Envelope() = default;
    /// A flat envelope over from < to.
    Envelope(double from, double to, double time, Tag tag);

    [[nodiscard]] std::span<const Piece> pieces() const { return pieces_; }
    [[nodiscard]] double from() const { return pieces_.front().left.resource; }
    [[nodiscard]] double to() const { return pieces_.back().right.resource; }

    /// The invariant: each piece has a width, starts where the last ends, and has no negative time.
    [[nodiscard]] bool is_well_formed() const;

    /// The index of the first piece that ends after `resource`, or of the last piece.
    [[nodiscard]] std::size_t find(double resource) const;

    /// Takes each run of `line` that is below the envelope, if somewhere on that run it is
    /// below by more than a share `margin` of its time. The line is not extended beyond its ends.
    /// Returns whether anything was taken.
    bool merge(PolylineView line, Tag tag, double margin);

    /// The largest time + price * resource, with each time lowered by a share `discount` of itself.
    [[nodiscard]] double peak(double price, double discount = 0) const;

    /// A continuous line, whose jumps are joined as `append` joins them.
    [[nodiscard]] Polyline outline(Side side) const;

    [[nodiscard]] Envelope part(double from, double to) const;

    /// Numbers the tags in use from 0, and returns the old tag of each.
    std::vector<Tag> renumber();

private:
    void overwrite(PolylineView line, Tag tag, double from, double to);

    std::vector<Piece> pieces_;
};

}  // namespace ingot
