#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "model/instance.hpp"
#include "model/support.hpp"
#include "search/driver.hpp"
#include "search/rules.hpp"
#include "shop/plant.hpp"
#include "shop/search.hpp"

namespace ingot {

/// Does the work that all threads of a search share. The instance and the limits must outlive the
/// result.
using PrepareSearch = MakeRefiner (*)(const Instance&, Limits&, Rules);

/// How a method solves one instance.
struct Approach {
    /// Why it is right for the instance, as one sentence for the user.
    std::string reason;
    /// An order that is best at every budget, or a search.
    std::variant<Order, PrepareSearch> means;
    /// Thinning may raise the points by at most this share of their time.
    double most_upper_room = 1;
};

/// A method for the paper's model looks at the numbers of a supported problem, which are in
/// canonical order unless the order is kept. It declines them by returning nothing.
using ApproachFunction = std::optional<Approach> (*)(const Instance&);

/// A method for shops takes every problem that it supports.
struct ShopApproach {
    shop::SearchFunction search = nullptr;
    /// Why it is right for the problem, as one sentence for the user.
    std::string (*reason)(const Problem&) = nullptr;
};

/// The same for a problem that `uses_plant`. The plans to start from come with their shares, since
/// those decide in which open spans the jobs run. For a request with a kept order, the search keeps
/// to the routes of those plans, and proves nothing. The plant must outlive the result.
struct PlantApproach {
    shop::Outcome (*search)(const shop::Plant&, const shop::Request&, const shop::Effort&,
                            std::span<const shop::Draft> starts, Limits&) = nullptr;
    std::string (*reason)(const Problem&) = nullptr;
};

struct Method {
    std::string_view name;
    /// Tested on the problem as the user gave it, before anything is normalised or reordered.
    Support support;
    std::variant<ApproachFunction, ShopApproach, PlantApproach> approach;
};

}  // namespace ingot
