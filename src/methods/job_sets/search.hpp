#pragma once

#include "methods/job_sets/band.hpp"
#include "methods/method.hpp"
#include "shop/round.hpp"

namespace ingot::shop::job_sets {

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

inline constexpr std::string_view kept_order_reason =
    "The order is given, so its best plans are built up one job after another.";

Method method();

/// Searches all orders. The shop must outlive the result.
Found search(const Shop& shop, const Request& request, const Effort& effort, Limits& limits);

/// A search whose steps run in the rounds of another.
class OpenSearch {
public:
    virtual ~OpenSearch() = default;

    /// The steps of the next round; none once that gap is proved. They are valid until the next
    /// call.
    virtual std::vector<Step> open_steps(double enough_gap) = 0;
    virtual Found& found() = 0;
};

/// The shop must outlive the result.
std::unique_ptr<OpenSearch> start_search(const Shop& shop, const Request& request,
                                         const Effort& effort, Limits& limits);

/// As `search`, for one order.
Found search_kept_order(const Shop& shop, std::span<const Index> kept, Limits& limits);

}  // namespace ingot::shop::job_sets
