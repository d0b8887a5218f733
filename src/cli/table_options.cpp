#include "cli/table_options.hpp"

#include <fmt/format.h>

#include "cli/layout.hpp"
#include "cli/values.hpp"
#include "text/time_zone.hpp"

namespace ingot::cli {

Spellings option_spellings() {
    return {.encoding = "--encoding",
            .sheet = "--sheet",
            .decimal = "--decimal",
            .columns = "--column",
            .decimal_choices = "--decimal comma or --decimal point",
            .column_choice = "--column NAME=HEADER",
            .compute_front = "`ingot front`",
            .save_front = "`ingot front JOBS --output FILE.json`",
            .changeovers = "--changeovers",
            .criterion_choice = "--criterion NAME",
            .start_choice = "--start-time NAME",
            .unit_choice = "--time-unit NAME",
            .zone_choice = "--time-zone NAME",
            .ignore_choice = "--ignore-column 'NAME'",
            .kinds = "--kinds",
            .machine_table = "--machines FILE"};
}

void add_table_parameters(Usage& usage, ReadOptions& options, std::string_view rows) {
    usage.parameters.insert(
        usage.parameters.end(),
        {
            {"--sheet", "NAME", fmt::format("The sheet of a workbook that holds the {}", rows),
             [&options](const std::string& text) { options.sheet = text; }},
            {"--column", "NAME=HEADER",
             "Your own header for a column such as base_time or changeovers.from; may be repeated",
             [&options](const std::string& text) {
                 if (!options.columns.insert(column_value(text)).second) {
                     throw InputError("a column can have only one header");
                 }
             },
             Parameter::Use::repeatable},
            {"--ignore-column", "HEADER",
             "Pass over a column, or #3 for the third; may be repeated",
             [&options](const std::string& text) { options.ignored_columns.push_back(text); },
             Parameter::Use::repeatable},
            {"--delimiter", "D", "comma, semicolon, tab, space or any character",
             [&options](const std::string& text) { options.delimiter = delimiter_value(text); }},
            {"--decimal", "MARK", "The table's decimal mark: point or comma",
             [&options](const std::string& text) { options.decimal = decimal_value(text); }},
            {"--encoding", "NAME", "The table's encoding, such as windows-1250",
             [&options](const std::string& text) { options.encoding = text; }},
        });
}

Parameter time_zone_parameter(ReadOptions& options, std::string_view purpose) {
    return {"--time-zone", "ZONE",
            fmt::format("For {}, such as Europe/Warsaw (default: the computer's)", purpose),
            [&options](const std::string& text) {
                options.time_zone = io::TimeZone::named(text).name();
            }};
}

std::string table_options_as_typed(const ReadOptions& options) {
    std::string words;
    if (options.sheet) words += " --sheet " + shell_word(*options.sheet);
    for (const auto& [field, header] : options.columns) {
        words += " --column " + shell_word(fmt::format("{}={}", field, header));
    }
    for (const std::string& header : options.ignored_columns)
        words += " --ignore-column " + shell_word(header);
    if (const auto delimiter = options.delimiter) {
        words +=
            " --delimiter " + (delimiter == '\t' ? "tab" : shell_word(std::string(1, *delimiter)));
    }
    if (options.decimal) words += options.decimal == ',' ? " --decimal comma" : " --decimal point";
    if (options.encoding) words += " --encoding " + shell_word(*options.encoding);
    if (!options.time_zone.empty()) words += " --time-zone " + shell_word(options.time_zone);
    return words;
}

}  // namespace ingot::cli
