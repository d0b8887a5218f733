#include "cli/arguments.hpp"

#include <map>
#include <string_view>

#include <fmt/format.h>

#include "ingot/error.hpp"

namespace ingot::cli {
namespace {

/// The options of all commands, each with the name of its value. A flag has none.
std::map<std::string_view, std::string_view> options_of(const std::vector<Usage>& usages) {
    std::map<std::string_view, std::string_view> options{
        {"-h", ""}, {"--help", ""}, {"--version", ""}};
    for (const Usage& usage : usages) {
        for (const Parameter& parameter : usage.parameters) {
            if (parameter.name.starts_with('-')) options[parameter.name] = parameter.value_name;
        }
    }
    return options;
}

std::string_view name_in(std::string_view argument) {
    return argument.substr(0, argument.find('='));
}

}  // namespace

std::vector<std::string> checked_arguments(std::span<char* const> typed,
                                           const std::vector<Usage>& usages) {
    const auto options = options_of(usages);
    std::vector<std::string> arguments;
    auto next = typed.begin();
    while (next != typed.end() && std::string_view(*next) != "--") {
        const std::string_view argument = *next++;
        arguments.emplace_back(argument);
        const auto option = options.find(name_in(argument));
        if (option == options.end()) continue;
        const auto [name, value_name] = *option;
        const std::string_view rest = argument.substr(name.size());
        if (rest == "=") {
            if (value_name.empty()) {
                throw InputError(fmt::format("{} takes no value; leave out the =", name));
            }
            arguments.back() = name;
            arguments.emplace_back();
        } else if (rest.empty() && !value_name.empty() && next != typed.end()) {
            if (options.contains(name_in(*next))) {
                throw InputError(
                    fmt::format("{0} needs a value, but the option {1} follows it; write {0}={2}",
                                name, name_in(*next), value_name));
            }
            arguments.emplace_back(*next++);
        }
    }
    arguments.insert(arguments.end(), next, typed.end());
    return arguments;
}

}  // namespace ingot::cli
