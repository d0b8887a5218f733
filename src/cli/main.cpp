#include <exception>
#include <string>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/process.hpp"
#include "ingot/error.hpp"

namespace ingot::cli {
namespace {

enum ExitStatus { answered = 0, infeasible = 1, bad_input = 2 };

int fail(int status, std::string_view message) {
    complain(message);
    return status;
}

int run(int argc, char** argv) {
    try {
        std::vector<std::unique_ptr<Command>> commands;
#ifdef INGOT_WITH_WORKBENCH
        if (const auto status = run_as_worker(argc, argv)) return *status;
        commands.push_back(open_command());
#endif
        for (const auto make : {front_command, solve_command, explain_command, evaluate_command,
                                compare_command, fit_command, check_command, report_command,
                                merge_command, export_command, generate_command}) {
            commands.push_back(make());
        }
        dispatch(commands, argc, argv);
        return interrupted() ? interrupted_status : answered;
    } catch (const InfeasibleError& error) {
        return fail(infeasible, error.what());
    } catch (const InputError& error) {
        return fail(bad_input, error.what());
    } catch (const UndecidedError& error) {
        return fail(interrupted() ? interrupted_status : failed_status, error.what());
    } catch (const InternalError& error) {
        return fail(failed_status,
                    std::string(error.what()) +
                        "\nThis is a bug in Ingot. Please report it, with the input.");
    } catch (const Error& error) {
        return fail(failed_status, error.what());
    } catch (const std::exception& error) {
        complain_of(error);
        return failed_status;
    }
}

}  // namespace
}  // namespace ingot::cli

int main(int argc, char** argv) {
    ingot::cli::begin_process();
    const int status = ingot::cli::run(argc, argv);
    ingot::cli::end_process();
    return status;
}
