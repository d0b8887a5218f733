#pragma once

#include "methods/job_sets/band.hpp"
#include "methods/job_sets/round.hpp"
#include "methods/method.hpp"

namespace ingot::job_sets {

/// Both sides of a front, valid whenever the search stopped.
struct Found {
    /// Tagged by their orders.
    Frontier plans;
    std::vector<OrderPtr> orders;
    /// No plan beats it. It is above the shop's horizon where there is no plan.
    Polyline bound;

    [[nodiscard]] bool is_impossible(const Shop& shop) const {
        return time_at(bound, shop.span) > shop.horizon;
    }

    /// Takes the order's plans where they are the best.
    void offer(OrderPtr order);
    /// No plan beats the line.
    void raise(PolylineView line);
};

struct Effort {
    /// The gap at which to stop.
    double goal = 0;
    unsigned threads = 1;
    /// Give up before a pass that is wider.
    std::size_t most_width = std::numeric_limits<std::size_t>::max();
    bool with_tail = true;
    /// The search whose front is returned reports its progress, and reserves memory for that front.
    bool is_main = false;
    Rules rules;
    /// Orders to try before any other. They keep every precedence.
    std::span<const Order> start_from = {};  // NOLINT(readability-redundant-member-init)
};

Method method();

/// Searches all orders. The shop must outlive the result.
Found search(const Shop& shop, const Purpose& purpose, const Effort& effort, Limits& limits);

/// A search whose steps run in the rounds of another.
class OpenSearch {
public:
    virtual ~OpenSearch() = default;

    /// None once it has reached the goal. They last until the next call.
    virtual std::vector<Step> open_steps(double goal) = 0;
    virtual Found& found() = 0;
};

/// The shop must outlive the result.
std::unique_ptr<OpenSearch> start_search(const Shop& shop, const Purpose& purpose,
                                         const Effort& effort, Limits& limits);

/// As `search`, for one order.
Found search_kept_order(const Shop& shop, const Order& kept, Limits& limits);

}  // namespace ingot::job_sets
