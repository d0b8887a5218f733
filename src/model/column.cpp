#include "model/column.hpp"

#include <cmath>

namespace ingot {

std::string_view unmet(Domain domain, double value) {
    if (!std::isfinite(value)) return "a finite number";
    switch (domain) {
        case Domain::any:
            break;
        case Domain::not_negative:
            return value < 0 ? "0 or more" : "";
        case Domain::positive:
            return value <= 0 ? "greater than 0" : "";
    }
    return {};
}

}  // namespace ingot
