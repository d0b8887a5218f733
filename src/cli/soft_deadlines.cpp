#include "cli/soft_deadlines.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "cli/layout.hpp"
#include "formats/read_jobs.hpp"
#include "study/values.hpp"
#include "text/text.hpp"

namespace ingot::cli {
namespace {

/// A header matches without its line breaks and its unit, so it can do without them where they
/// cannot be printed.
std::string typeable(std::string header) {
    std::ranges::replace_if(
        header, [](char byte) { return byte == '\n' || byte == '\r' || byte == '\t'; }, ' ');
    if (io::printable(header, header.size()) == header) return header;
    return header.substr(0, header.find_first_of("(["));
}

bool chooses_a_limit(std::string_view choice) {
    const std::string_view column = io::job_column_for(study::column_value(choice).first);
    return column == "deadline" || column == "due";
}

/// `options` are those of `checked_arguments`, so no value is itself an option. A limit on the time
/// would mean something else under tardiness, and gives way to `whole_budget`.
std::string words_kept(std::span<const std::string> options, double whole_budget) {
    std::string words;
    for (auto next = options.begin(); next != options.end();) {
        const std::string& argument = *next++;
        const std::size_t sign = argument.find('=');
        const std::string name = argument.substr(0, sign);
        if (name != "--criterion" && name != "--deadline" && name != "--column") {
            words += ' ' + shell_word(argument);
            continue;
        }
        const std::string value = sign == std::string::npos ? *next++ : argument.substr(sign + 1);
        if (name == "--deadline") words += " --budget " + budget_text(whole_budget);
        if (name == "--column" && !chooses_a_limit(value))
            words += " --column " + shell_word(value);
    }
    return words;
}

}  // namespace

std::string soft_deadlines_text(const study::DeadlineAdvice& advice,
                                const std::optional<std::string>& header,
                                std::span<const std::string> arguments) {
    constexpr std::string_view lead = "To see who would be late, treat the deadlines as due times";
    const std::string options = "--criterion tardiness --column " +
                                shell_word("due=" + typeable(header.value_or("deadline")));
    if (!header) return fmt::format("{}: start again from the job table, with\n{}", lead, options);
    const auto operands = std::ranges::find(arguments, "--");
    std::string command = fmt::format(
        "ingot{} {}", words_kept({arguments.begin(), operands}, advice.whole_budget()), options);
    for (const std::string& operand : std::span(operands, arguments.end()))
        command += ' ' + shell_word(operand);
    return fmt::format("{}:\n{}", lead, command);
}

}  // namespace ingot::cli
