#include "cli/unit_options.hpp"

#include <utility>

#include <fmt/format.h>

#include "cli/console.hpp"
#include "ingot/error.hpp"
#include "text/decode.hpp"
#include "text/text.hpp"
#include "text/units.hpp"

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
            {"--time-unit", "TEXT",
             "The unit of times, such as min; a table's others are converted",
             [this](const std::string& text) { time_unit_ = unit_value(text); },
             Parameter::Use::optional, true},
            {"--resource-unit", "TEXT", "Label amounts of resource with this, such as kWh",
             [this](const std::string& text) { resource_unit_ = unit_value(text); },
             Parameter::Use::optional, true},
        });
}

Labels UnitOptions::labels(std::string title, const Labels& saved) const {
    const auto known = io::time_unit_named(saved.time_unit);
    if (time_unit_ && known && known != io::time_unit_named(*time_unit_)) {
        const std::string cause = fmt::format(
            "the saved front is in {}, and is not converted to \"{}\"", known->name, *time_unit_);
        if (!saved.start_clock.empty()) throw InputError(cause + "; leave out --time-unit");
        if (io::time_unit_named(*time_unit_)) warn(cause + "; only its label changes");
    }
    return {time_unit_.value_or(io::printable(saved.time_unit, longest)),
            resource_unit_.value_or(io::printable(saved.resource_unit, longest)), std::move(title),
            saved.start_clock, saved.time_zone};
}

}  // namespace ingot::cli
