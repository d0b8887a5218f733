#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "methods/method.hpp"

namespace ingot {

/// A method for shops or for plants, together with the problem as that method sees it. All else
/// that turns a search into a front is the same for both.
class ShopSearcher {
public:
    virtual ~ShopSearcher() = default;

    [[nodiscard]] virtual std::string reason() const = 0;
    /// For `shop::Request::grain`.
    [[nodiscard]] virtual double grain() const = 0;
    /// Each of `starts` runs every job once. The searcher must outlive the result.
    virtual shop::Outcome search(shop::Request request, shop::Effort effort,
                                 std::span<const std::vector<Assignment>> starts,
                                 Limits& limits) const = 0;
    /// The same for the machines and the order of one plan alone.
    virtual shop::Outcome search_order_of(std::span<const Assignment> plan, shop::Request request,
                                          const shop::Effort& effort, Limits& limits) const = 0;
    /// One of the outcome's orders, as a book holds it.
    [[nodiscard]] virtual Order book_order(const Order& order) const = 0;
    /// For a problem that is proved to have no plan. Throws NoPlanError, which says why.
    [[noreturn]] virtual void refuse_impossible(Limits& limits) const = 0;
};

/// The valid problem must outlive it. Throws InputError if the problem's numbers are too large.
std::unique_ptr<ShopSearcher> searcher_for(const Problem& problem, const Method& method);

}  // namespace ingot
