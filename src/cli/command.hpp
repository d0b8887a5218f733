#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ingot/error.hpp"
#include "ingot/study.hpp"

namespace ingot::cli {

/// One argument or option of a command.
struct Parameter {
    enum class Use { optional, required, repeatable };

    /// "--budget" for an option; "JOBS" for an argument.
    std::string name;
    /// What the help calls an option's value. An option without one is a flag.
    std::string value_name;
    std::string help;
    /// Takes the value as typed. It may throw InputError, whose message need not name the option.
    std::function<void(const std::string&)> set;
    Use use = Use::optional;
    /// Otherwise an empty value is refused, and never reaches `set`.
    bool may_be_empty = false;
};

struct Usage {
    std::string name;
    std::string summary;
    std::string examples;
    std::vector<Parameter> parameters;
};

class Command {
public:
    virtual ~Command() = default;

    /// The parameters' `set` functions write into this command.
    virtual Usage usage() = 0;
    /// Is called once the arguments are set. Returns settings from a table, which then count as
    /// options unless those were typed.
    virtual std::vector<Setting> gather() { return {}; }
    /// Reports every failure by an exception.
    virtual void run() = 0;
    /// What to type instead of `arguments`, after `run` has thrown `error`; empty if nothing.
    [[nodiscard]] virtual std::string advice_on(const InfeasibleError& /*error*/,
                                                std::span<const std::string> /*arguments*/) const {
        return {};
    }
};

/// These two exist only in a build with the workbench. The second gives the exit status, if the
/// workbench has started this process to answer one request.
std::unique_ptr<Command> open_command();
std::optional<int> run_as_worker(int argc, char** argv);

std::unique_ptr<Command> check_command();
std::unique_ptr<Command> fit_command();
std::unique_ptr<Command> front_command();
std::unique_ptr<Command> compare_command();
std::unique_ptr<Command> solve_command();
std::unique_ptr<Command> explain_command();
std::unique_ptr<Command> evaluate_command();
std::unique_ptr<Command> merge_command();
std::unique_ptr<Command> report_command();
std::unique_ptr<Command> export_command();
std::unique_ptr<Command> generate_command();

/// Runs the command that the arguments name, or prints the help or the version.
/// Throws InputError for bad usage.
void dispatch(const std::vector<std::unique_ptr<Command>>& commands, int argc, char** argv);

}  // namespace ingot::cli
