#pragma once

#include <algorithm>
#include <deque>
#include <limits>
#include <map>

#include "curve/frontier.hpp"
#include "model/instance.hpp"

namespace ingot::shop {

/// The orders behind the segments of a dynamic program, which share their first tasks. A link is a
/// last task and the link of the tasks before it. Link 0 is the empty order.
class OrderLinks {
public:
    /// Gives each segment a link of its own as its tag. On entry, its tag must be the link of the
    /// tasks before its last, and its note must be that last task.
    void link(std::span<Segment> segments) {
        for (Segment& segment : segments) {
            const Link link{segment.tag, segment.note};
            if (links_.size() == 1 || links_.back() != link) links_.push_back(link);
            segment.tag = static_cast<std::uint32_t>(links_.size() - 1);
        }
    }

    [[nodiscard]] Order order_of(std::uint32_t link) const {
        Order order;
        for (; link != 0; link = links_[link].before) order.push_back(links_[link].task);
        std::ranges::reverse(order);
        return order;
    }

    /// Whether the tags are about to run out.
    [[nodiscard]] bool is_full() const {
        return links_.size() > std::numeric_limits<std::uint32_t>::max() / 2;
    }

    void clear() { links_.resize(1); }

private:
    struct Link {
        std::uint32_t before = 0;
        Index task = 0;

        bool operator==(const Link&) const = default;
    };

    std::deque<Link> links_{Link{}};
};

/// The distinct orders behind some plans, whose tags become indices into the result.
template <class OrderOf>
std::vector<Order> tag_by_orders(Frontier& plans, const OrderOf& order_of) {
    std::vector<Order> orders;
    std::map<Order, std::uint32_t> numbers;
    for (Segment& segment : plans) {
        const auto [known, is_new] = numbers.try_emplace(order_of(segment), numbers.size());
        if (is_new) orders.push_back(known->first);
        segment.tag = known->second;
    }
    return orders;
}

}  // namespace ingot::shop
