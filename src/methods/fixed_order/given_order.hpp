#pragma once

#include "methods/method.hpp"

namespace ingot {

/// For a problem whose order is kept: only the resource is shared out.
Method given_order_method();

}  // namespace ingot
