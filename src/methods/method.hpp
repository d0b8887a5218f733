#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "model/instance.hpp"
#include "model/support.hpp"
#include "search/driver.hpp"
#include "search/rules.hpp"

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

/// What a method works on: an `Instance` of the paper's model, or a `job_sets::Shop`.
enum class NormalForm { instance, shop };

struct Method {
    std::string_view name;
    /// Tested on the problem as the user gave it, before anything is normalised or reordered.
    Support support;
    /// Called only for a supported problem, with its instance: canonical unless the order is kept.
    /// Empty if the numbers do not suit the method.
    std::optional<Approach> (*approach)(const Instance&) = nullptr;
    /// A method for shops takes every problem that it supports, and has no `approach`.
    NormalForm normal_form = NormalForm::instance;
};

}  // namespace ingot
