#pragma once

#include "methods/method.hpp"

namespace ingot::shop::plant {

/// The front of a plant under any criterion (docs/plant-method.md).
Method method();

}  // namespace ingot::shop::plant
