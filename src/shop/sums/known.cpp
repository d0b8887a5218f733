#include "shop/sums/known.hpp"

#include <cassert>

namespace ingot::shop {

std::vector<double> Piece::shares_at(double resource) const {
    const double low = slow->point.resource;
    const double high = fast->point.resource;
    if (resource >= high) return fast->shares;
    std::vector<double> shares = slow->shares;
    if (resource <= low) return shares;
    const double part = (resource - low) / (high - low);
    for (std::size_t j = 0; j < shares.size(); ++j)
        shares[j] = std::clamp(shares[j] + part * (fast->shares[j] - shares[j]), 0.0, 1.0);
    return shares;
}

bool Known::offer(Piece piece) {
    assert(*piece.fast->order == *piece.slow->order);
    if (piece.fast->point.time >= piece.slow->point.time) piece.fast = piece.slow;
    if (piece.fast->point.resource <= piece.slow->point.resource * (1 + tol::collinear_shift))
        piece.slow = piece.fast;
    const Segment segment{piece.fast->point, piece.slow->point,
                          static_cast<std::uint32_t>(pieces_.size())};
    const auto worse = [](Point point) {
        return Point{point.resource * (1 + tol::collinear_shift),
                     point.time * (1 + tol::same_time)};
    };
    const Segment rival{worse(segment.fast), worse(segment.slow)};
    if (!merger_.improves(plans_, {&rival, 1})) return false;
    pieces_.push_back(std::move(piece));
    // The piece wins ties, so that a plan at one of its ends cuts no sliver off it. The copy keeps
    // the plans whole if memory runs out.
    plans_ = merger_.merge({&segment, 1}, plans_) ? Frontier(merger_.merged()) : Frontier{segment};
    assert(is_frontier(plans_));
    return true;
}

std::vector<bool> Known::pieces_in_use() const {
    std::vector<bool> used(pieces_.size());
    for (const Segment& segment : plans_) used[segment.tag] = true;
    return used;
}

std::vector<Piece> Known::taken_since(std::size_t count) const {
    const std::vector<bool> used = pieces_in_use();
    std::vector<Piece> pieces;
    for (std::size_t k = count; k < pieces_.size(); ++k) {
        if (used[k]) pieces.push_back(pieces_[k]);
    }
    return pieces;
}

void Known::compact() {
    const std::vector<bool> used = pieces_in_use();
    std::vector<std::uint32_t> places(pieces_.size());
    std::vector<Piece> pieces = taken_since(0);
    for (std::uint32_t k = 0, place = 0; k < places.size(); ++k) {
        if (used[k]) places[k] = place++;
    }
    for (Segment& segment : plans_) segment.tag = places[segment.tag];
    pieces_ = std::move(pieces);
}

Polyline Known::hull() const { return hull_of(plans_); }

}  // namespace ingot::shop
