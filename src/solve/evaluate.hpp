#pragma once

#include "ingot/evaluate.hpp"
#include "model/valid.hpp"

namespace ingot {

Evaluation evaluate(Valid<Problem> problem, std::span<const Assignment> plan,
                    const Options& options);
Evaluation evaluate(Valid<Front> front, std::span<const Assignment> plan);

}  // namespace ingot
