#pragma once

#include <optional>
#include <span>
#include <string>

#include "study/answer.hpp"

namespace ingot::cli {

/// The command that treats the deadlines as due times, to type in place of `arguments`, with a line
/// before it. `header` is that of the deadlines in the job table; a saved front has none.
std::string soft_deadlines_text(const study::DeadlineAdvice& advice,
                                const std::optional<std::string>& header,
                                std::span<const std::string> arguments);

}  // namespace ingot::cli
