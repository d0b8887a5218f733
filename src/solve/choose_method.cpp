#include "solve/choose_method.hpp"

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "methods/fixed_order/given_order.hpp"
#include "methods/fixed_order/one_order.hpp"
#include "methods/job_sets/search.hpp"
#include "methods/plant/search.hpp"
#include "methods/priced_sets/search.hpp"
#include "methods/ratio_rule/ratio_rule.hpp"
#include "methods/sequencing/sequencing.hpp"
#include "model/support_check.hpp"

namespace ingot {

std::vector<Method> all_methods() {
    return {given_order_method(), one_order_method(),       ratio_rule::method(),
            sequencing::method(), shop::job_sets::method(), shop::priced_sets::method(),
            shop::plant::method()};
}

std::vector<Method> supporting(std::vector<Method> methods, const Problem& problem) {
    std::string refusals;
    SupportCheck check(problem);
    std::erase_if(methods, [&](const Method& method) {
        const auto feature = check.unsupported(method.support);
        if (feature) refusals += fmt::format("\n{} does not support {}", method.name, *feature);
        return feature.has_value();
    });
    if (methods.empty()) throw InputError("no method can solve this problem:" + refusals);
    return methods;
}

Chosen choose_method(const std::vector<Method>& methods, const Instance& instance) {
    for (const Method& method : methods) {
        const auto* const look_at = std::get_if<ApproachFunction>(&method.approach);
        if (look_at == nullptr) continue;
        if (std::optional<Approach> approach = (*look_at)(instance)) {
            return {method.name, std::move(*approach)};
        }
    }
    throw InternalError("every method that supports the problem has declined its numbers");
}

Method method_for_shop(const Problem& problem) {
    for (const Method& method : supporting(all_methods(), problem)) {
        if (!std::holds_alternative<ApproachFunction>(method.approach)) return method;
    }
    throw InternalError("no method for shops supports the problem");
}

}  // namespace ingot
