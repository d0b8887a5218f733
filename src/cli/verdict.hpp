#pragma once

#include <string>

#include "ingot/evaluate.hpp"
#include "ingot/report.hpp"

namespace ingot::cli {

/// The user's plan against the best ones. Without `has_plan`, it is the file's order. `input` is
/// what `ingot solve` must be given.
std::string verdict_summary(const Evaluation& verdict, bool has_plan, const std::string& input,
                            const Labels& labels, const std::string& simulation);

}  // namespace ingot::cli
