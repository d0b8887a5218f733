// The only file that knows CLI11, which is slow to compile.

#include <CLI/CLI.hpp>

#include "cli/arguments.hpp"
#include "cli/columns_help.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "ingot/error.hpp"
#include "ingot/version.hpp"
#include "study/values.hpp"

namespace ingot::cli {
namespace {

constexpr const char* description =
    "Ingot finds the trade-off between time and resource for jobs that take\n"
    "longer the later they start, on one machine or on several.\n";

constexpr const char* examples = R"(Examples:
  ingot generate random 20 > jobs.csv        make a job table to try
  ingot front jobs.csv --output front.json   the whole trade-off
  ingot solve front.json --budget 40         the fastest plan within a budget
  ingot solve forge.xlsx --now 09:30         replan a study during its day
  ingot fit log.csv --output kinds.csv       the numbers, from past runs
  ingot solve --help                         a command's options

Exit status: 0 an answer; 1 no plan meets the budget or deadline; 2 bad usage or
input; 3 any other failure; 130 interrupted, after writing the best answer so far.)";

void add_parameter(CLI::App& app, const Parameter& parameter) {
    if (parameter.name.starts_with('-') && parameter.value_name.empty()) {
        app.add_flag_callback(parameter.name, [set = parameter.set] { set({}); }, parameter.help);
        return;
    }
    const auto set_all = [parameter](const CLI::results_t& values) {
        if (values.size() > 1 && parameter.use != Parameter::Use::repeatable) {
            throw InputError(parameter.name + " is given more than once");
        }
        try {
            for (const std::string& value : values) {
                if (value.empty() && !parameter.may_be_empty)
                    throw InputError("the value is empty");
                parameter.set(value);
            }
        } catch (const InputError& error) {
            throw InputError(parameter.name + ": " + error.what());
        }
        return true;
    };
    const bool takes_many =
        !parameter.name.starts_with('-') && parameter.use == Parameter::Use::repeatable;
    app.add_option(parameter.name, CLI::callback_t(set_all), parameter.help)
        ->expected(1, takes_many ? -1 : 1)
        ->allow_extra_args(takes_many)
        ->type_name(parameter.value_name)
        ->required(parameter.use == Parameter::Use::required)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

/// A setting for an option that the command lacks is for another command.
void apply(const Setting& setting, const Usage& usage, const CLI::App& parser) {
    const auto parameter =
        std::ranges::find(usage.parameters, "--" + setting.name, &Parameter::name);
    if (parameter == usage.parameters.end() || parser.count(parameter->name) > 0) return;
    try {
        if (parameter->value_name.empty() ? study::flag_value(setting.value)
                                          : !setting.value.empty())
            parameter->set(setting.value);
    } catch (const InputError& error) {
        throw InputError("the setting " + setting.name + ": " + error.what());
    }
}

[[noreturn]] void refuse_usage(const CLI::App& app, const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    if (!chosen.empty()) {
        throw InputError(std::string(error.what()) + "\nSee `ingot " + chosen[0]->get_name() +
                         " --help`.");
    }
    std::string names;
    for (const CLI::App* command : app.get_subcommands({})) {
        names += (names.empty() ? "" : ", ") + command->get_name();
    }
    const std::vector<std::string> unknown = app.remaining();
    const std::string cause =
        unknown.empty() ? "a command is needed" : "\"" + unknown[0] + "\" is not a command";
    throw InputError(cause + "; choose from " + names + "\nSee `ingot --help`.");
}

}  // namespace

void dispatch(const std::vector<std::unique_ptr<Command>>& commands, int argc, char** argv) {
    CLI::App app(description, "ingot");
    app.set_help_flag("-h,--help", "Print this help");
    app.set_version_flag("--version", "ingot " + std::string(version), "Print the version");
    app.require_subcommand(1);
    app.get_formatter()->column_width(24);
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app.footer(examples + ("\n\n" + columns_help()));

    Command* chosen = nullptr;
    std::vector<Usage> usages;
    for (const auto& command : commands) {
        const Usage& usage = usages.emplace_back(command->usage());
        CLI::App* const parser = app.add_subcommand(usage.name, usage.summary);
        parser->group("Commands")->footer("Examples:\n" + usage.examples);
        parser->callback([&chosen, &command] { chosen = command.get(); });
        for (const Parameter& parameter : usage.parameters) add_parameter(*parser, parameter);
    }

    const auto arguments = checked_arguments({argv + std::min(argc, 1), argv + argc}, usages);
    try {
        // CLI11 takes them last first.
        app.parse(std::vector(arguments.rbegin(), arguments.rend()));
        const CLI::App& parser = *app.get_subcommands().front();
        const Usage& usage = *std::ranges::find(usages, parser.get_name(), &Usage::name);
        for (const Setting& setting : chosen->gather()) apply(setting, usage, parser);
        chosen->run();
    } catch (const CLI::CallForHelp&) {
        print(app.help());
    } catch (const CLI::CallForVersion& request) {
        print(std::string(request.what()) + "\n");
    } catch (const CLI::ParseError& error) {
        refuse_usage(app, error);
    } catch (const InfeasibleError& error) {
        const std::string advice = chosen->advice_on(error, arguments);
        if (advice.empty()) throw;
        throw InfeasibleError(error.what() + ("\n" + advice), error.nearest());
    }
}

}  // namespace ingot::cli
