#pragma once

#include <vector>

#include "methods/method.hpp"

namespace ingot {

/// Every method, the most special first.
std::vector<Method> all_methods();

/// Those of `methods` that support the problem. Throws InputError, with what each of them lacks, if
/// there is none.
std::vector<Method> supporting(std::vector<Method> methods, const Problem& problem);

struct Chosen {
    std::string_view name;
    Approach approach;
};

/// The first of the supporting methods that takes the instance.
Chosen choose_method(const std::vector<Method>& methods, const Instance& instance);

/// The first method for shops or plants that supports the problem.
Method method_for_shop(const Problem& problem);

}  // namespace ingot
