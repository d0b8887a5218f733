#include "cli/unit_options.hpp"

#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "io/decode.hpp"
#include "io/text.hpp"

namespace ingot::cli {
namespace {

std::string unit_value(const std::string& text) {
    constexpr std::size_t longest = 24;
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
             [this](const std::string& text) { units_.time_unit = unit_value(text); }},
            {"--resource-unit", "TEXT", "Label amounts of resource with this, such as kWh",
             [this](const std::string& text) { units_.resource_unit = unit_value(text); }},
        });
}

Labels UnitOptions::labels(std::string title) const {
    Labels labels = units_;
    labels.title = std::move(title);
    return labels;
}

}  // namespace ingot::cli
