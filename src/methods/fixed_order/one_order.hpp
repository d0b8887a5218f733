#pragma once

#include <optional>
#include <string>

#include "model/instance.hpp"

namespace ingot {

struct OneOrder {
    Order order;
    std::string reason;
};

/// An order that is optimal at every budget, if the canonical instance is in one of the classes
/// that docs/methods.md proves.
std::optional<OneOrder> find_one_order(const Instance& instance);

}  // namespace ingot
