#include "curve/envelope.hpp"

#include <algorithm>
#include <cassert>
#include <limits>
#include <utility>

#include "numeric/tolerances.hpp"

namespace ingot {

Envelope::Envelope(double from, double to, double time, Tag tag)
    : pieces_{{{from, time}, {to, time}, tag}} {}

bool Envelope::is_well_formed() const {
    double reached = from();
    return std::ranges::all_of(pieces_, [&](const Piece& piece) {
        const bool joined = std::exchange(reached, piece.right.resource) == piece.left.resource;
        return joined && piece.left.resource < reached && piece.left.time >= 0 &&
               piece.right.time >= 0;
    });
}

std::size_t Envelope::find(double resource) const {
    const auto ends_after =
        std::partition_point(pieces_.begin(), pieces_.end() - 1,
                             [&](const Piece& piece) { return piece.right.resource <= resource; });
    return static_cast<std::size_t>(ends_after - pieces_.begin());
}

bool Envelope::merge(PolylineView line, Tag tag, double margin) {
    assert(std::ranges::is_sorted(line, {}, &Point::resource));
    double here = std::max(from(), line.front().resource);
    const double end = std::min(to(), line.back().resource);
    std::size_t piece = find(here);
    std::size_t vertex = 1;
    bool taken = false;

    // The run on which the line has been below, and whether it has been deep enough.
    bool below = false;
    bool deep = false;
    double run_from = 0;
    const auto close_run = [&](double run_to) {
        if (deep && run_from < run_to) {
            overwrite(line, tag, run_from, run_to);
            piece = find(run_to);
            taken = true;
        }
        below = deep = false;
    };

    while (here < end) {
        while (pieces_[piece].right.resource <= here) ++piece;
        while (line[vertex].resource <= here) ++vertex;
        const Piece old = pieces_[piece];
        const double next = std::min(old.right.resource, line[vertex].resource);
        const double first = interpolate(line[vertex - 1], line[vertex], here);
        const double last = interpolate(line[vertex - 1], line[vertex], next);
        const double depth_first = old.at(here) - first;
        const double depth_last = old.at(next) - last;
        const auto crossing = [&] {
            return std::min(next,
                            here + (next - here) * (depth_first / (depth_first - depth_last)));
        };
        if (below && depth_first <= 0) close_run(here);
        if (depth_first > 0 || depth_last > 0) {
            if (!below) run_from = depth_first > 0 ? here : crossing();
            below = true;
            deep = deep || depth_first > margin * first || depth_last > margin * last;
            if (depth_last <= 0) close_run(depth_last == 0 ? next : crossing());
        }
        here = next;
    }
    close_run(end);
    return taken;
}

void Envelope::overwrite(PolylineView line, Tag tag, double from, double to) {
    const std::size_t first = find(from);
    const std::size_t last = find(to);
    Piece head = pieces_[first];
    Piece tail = pieces_[last];
    head.right = {from, head.at(from)};
    tail.left = {to, tail.at(to)};
    const bool has_head = head.left.resource < from;
    const bool has_tail = to < tail.right.resource;

    auto vertex = std::ranges::upper_bound(line, from, {}, &Point::resource);
    const auto end = std::ranges::lower_bound(line, to, {}, &Point::resource);
    const std::ptrdiff_t count = end - vertex + 1 + (has_head ? 1 : 0) + (has_tail ? 1 : 0);
    const auto replaced = static_cast<std::ptrdiff_t>(last - first + 1);
    const auto start = [&] { return pieces_.begin() + static_cast<std::ptrdiff_t>(first); };
    if (count > replaced) {
        pieces_.insert(start(), static_cast<std::size_t>(count - replaced), Piece{});
    } else {
        pieces_.erase(start(), start() + (replaced - count));
    }

    auto out = start();
    if (has_head) *out++ = head;
    Point left{from, interpolate(*(vertex - 1), *vertex, from)};
    for (; vertex != end; left = *vertex++) *out++ = {left, *vertex, tag};
    *out++ = {left, {to, interpolate(*(end - 1), *end, to)}, tag};
    if (has_tail) *out = tail;
}

double Envelope::peak(double price, double discount) const {
    const double kept = 1 - discount;
    double highest = 0;
    for (const Piece& piece : pieces_) {
        highest = std::max({highest, kept * piece.left.time + price * piece.left.resource,
                            kept * piece.right.time + price * piece.right.resource});
    }
    return highest;
}

Polyline Envelope::outline(Side side) const {
    Polyline line;
    line.reserve(pieces_.size() + 1);
    for (const Piece& piece : pieces_) {
        // A piece as narrow as rounding may be left over from worse lines, and bounds nothing.
        const bool sliver =
            piece.right.resource - piece.left.resource <= tol::same_resource * piece.left.resource;
        if (sliver && side == Side::below) continue;
        append(line, piece.left, side);
        append(line, piece.right, side);
    }
    if (line.empty()) line.push_back({from(), pieces_.back().right.time});
    return line;
}

Envelope Envelope::part(double from, double to) const {
    Envelope result;
    for (std::size_t k = find(from); k < pieces_.size() && pieces_[k].left.resource < to; ++k) {
        const Piece& piece = pieces_[k];
        const double left = std::max(from, piece.left.resource);
        const double right = std::min(to, piece.right.resource);
        result.pieces_.push_back({{left, piece.at(left)}, {right, piece.at(right)}, piece.tag});
    }
    return result;
}

std::vector<Envelope::Tag> Envelope::renumber() {
    constexpr Tag unused = std::numeric_limits<Tag>::max();
    std::vector<Tag> new_tags(std::ranges::max(pieces_, {}, &Piece::tag).tag + 1, unused);
    std::vector<Tag> old_tags;
    for (Piece& piece : pieces_) {
        if (new_tags[piece.tag] == unused) {
            new_tags[piece.tag] = static_cast<Tag>(old_tags.size());
            old_tags.push_back(piece.tag);
        }
        piece.tag = new_tags[piece.tag];
    }
    pieces_.shrink_to_fit();
    return old_tags;
}

}  // namespace ingot
