#include "solve/choose_method.hpp"

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "methods/fixed_order/given_order.hpp"
#include "methods/fixed_order/one_order.hpp"
#include "methods/job_sets/search.hpp"
#include "methods/priced_sets/search.hpp"
#include "methods/ratio_rule/ratio_rule.hpp"
#include "methods/sequencing/sequencing.hpp"

namespace ingot {

std::vector<Method> all_methods() {
    return {given_order_method(), one_order_method(), ratio_rule::method(),
            sequencing::method(), job_sets::method(), priced_sets::method()};
}

std::vector<Method> supporting(std::vector<Method> methods, const Problem& problem) {
    std::string refusals;
    std::erase_if(methods, [&](const Method& method) {
        const auto feature = unsupported(problem, method.support);
        if (feature) refusals += fmt::format("\n{} does not support {}", method.name, *feature);
        return feature.has_value();
    });
    if (methods.empty()) throw InputError("no method can solve this problem:" + refusals);
    return methods;
}

Chosen choose_method(const std::vector<Method>& methods, const Instance& instance) {
    for (const Method& method : methods) {
        if (method.normal_form != NormalForm::instance) continue;
        if (std::optional<Approach> approach = method.approach(instance)) {
            return {method.name, std::move(*approach)};
        }
    }
    throw InternalError("every method that supports the problem has declined its numbers");
}

}  // namespace ingot
