#include "methods/fixed_order/given_order.hpp"

namespace ingot {

Method given_order_method() {
    Support support = instance_model();
    support.free_order = false;
    return {"fixed-order", std::move(support), [](const Instance& instance) {
                return std::optional(Approach{
                    "The order is given, so the resource goes to the jobs where it saves most.",
                    identity_order(instance.size())});
            }};
}

}  // namespace ingot
