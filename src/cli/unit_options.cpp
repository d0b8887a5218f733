#include "cli/unit_options.hpp"

#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "text/decode.hpp"
#include "text/text.hpp"

namespace ingot::cli {
namespace {

constexpr std::size_t longest = 24;

std::string unit_value(const std::string& text) {
    if (!io::is_utf8(text) || io::printable(text, longest) != text) {
        throw InputError(fmt::format("a unit is one line of at most {} UTF-8 characters", longest));
    }
    return text;
}

}  // namespace

void UnitOptions::add_parameters(Usage& usage) {
    usage.parameters.insert(
        usage.parameters.end(),
        {
            {"--time-unit", "TEXT", "Label times with this, such as min; nothing is converted",
             [this](const std::string& text) { time_unit_ = unit_value(text); },
             Parameter::Use::optional, true},
            {"--resource-unit", "TEXT", "Label amounts of resource with this, such as kWh",
             [this](const std::string& text) { resource_unit_ = unit_value(text); },
             Parameter::Use::optional, true},
        });
}

Labels UnitOptions::labels(std::string title, const Labels& saved) const {
    return {time_unit_.value_or(io::printable(saved.time_unit, longest)),
            resource_unit_.value_or(io::printable(saved.resource_unit, longest)), std::move(title)};
}

}  // namespace ingot::cli
