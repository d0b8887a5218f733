#include "cli/input.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/layout.hpp"
#include "cli/process.hpp"
#include "cli/values.hpp"
#include "formats/keywords.hpp"
#include "formats/read_jobs.hpp"
#include "ingot/error.hpp"
#include "ingot/io.hpp"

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
            .criterion_choice = "--criterion NAME"};
}

Front open_front(Source source, Labels& saved_units) {
    const std::string name = source.name;
    Front front = read_front(std::move(source), saved_units, option_spellings());
    for (const std::string& warning : warnings_about(front)) {
        warn(fmt::format("{}: {}", name, warning));
    }
    return front;
}

void Input::add_parameters(Usage& usage) {
    usage.parameters.insert(
        usage.parameters.end(),
        {
            {"JOBS", "", "A job table (CSV, .xlsx, JSON) or a saved front; - for stdin",
             [this](const std::string& text) { path_ = text; }, Parameter::Use::required},
            {"--criterion", "NAME", criterion_choices(" (the default)"),
             [this](const std::string& text) { criterion_ = criterion_value(text); }},
            {"--start-time", "T", "When the machines start (default 0)",
             [this](const std::string& text) { start_time_ = number_value(text); }},
            machines_parameter(),
            {"--keep-order", "", "Keep the file's order; only share out the resource",
             [this](const std::string&) { options_.keep_order = true; }},
            {"--changeovers", "FILE", "Times between kinds: from, to and time, or a matrix",
             [this](const std::string& text) { changeovers_path_ = text; }},
            {"--changeovers-sheet", "NAME", "The sheet of a workbook that holds them",
             [this](const std::string& text) { changeovers_sheet_ = text; }},
            {"--sheet", "NAME", "The sheet of a workbook that holds the jobs",
             [this](const std::string& text) { options_.sheet = text; }},
            {"--column", "NAME=HEADER", "Your own header for a column; may be repeated",
             [this](const std::string& text) {
                 if (!options_.columns.insert(column_value(text)).second) {
                     throw InputError("a column can have only one header");
                 }
             },
             Parameter::Use::repeatable},
            {"--delimiter", "D", "comma, semicolon, tab, space or any character",
             [this](const std::string& text) { options_.delimiter = delimiter_value(text); }},
            {"--decimal", "MARK", "The table's decimal mark: point or comma",
             [this](const std::string& text) { options_.decimal = decimal_value(text); }},
            {"--encoding", "NAME", "The table's encoding, such as windows-1250",
             [this](const std::string& text) { options_.encoding = text; }},
        });
}

Parameter Input::machines_parameter() {
    const bool several = machines_ == Machines::several;
    const auto set = [this, several](const std::string& text) {
        if (!several && text.find(',') != std::string::npos)
            throw InputError(
                fmt::format("takes one number here; `ingot compare JOBS --machines {}` sets "
                            "several side by side",
                            shell_word(text)));
        for (std::size_t first = 0, end = 0; end != std::string::npos; first = end + 1) {
            end = text.find(',', first);
            counts_.push_back(static_cast<std::size_t>(
                whole_value(text.substr(first, end - first), 1, most_machines)));
        }
        options_.machines = std::ranges::max(counts_);
    };
    if (several)
        return {"--machines", "M,M,...", "The numbers of machines to compare", set,
                Parameter::Use::required};
    return {"--machines", "M", "How many identical machines share the resource (default 1)", set};
}

std::variant<Problem, Front> Input::read() {
    Labels unused;
    return read(unused);
}

std::variant<Problem, Front> Input::read(Labels& saved_units) {
    if (options_.keep_order && options_.machines > 1)
        throw InputError(fmt::format("--keep-order works only on one machine, but --machines is {}",
                                     options_.machines));
    auto given = changeovers();
    Source source = load(path_);
    // Not earlier: Ctrl-C must end a program that is waiting for its input.
    defer_interrupts();
    if (looks_like_front(source)) {
        const std::string name = source.name;
        Front saved = open_front(std::move(source), saved_units);
        check_against(saved.problem, given, name);
        soft_deadlines_ = {saved.problem, std::nullopt};
        return saved;
    }
    ReadOptions options = options_;
    options.criterion = criterion_.value_or(options.criterion);
    options.start_time = start_time_.value_or(0);
    options.changeovers = std::move(given);
    io::Headers headers;
    JobTable table = io::read_jobs(std::move(source), options, headers);
    soft_deadlines_ = {table.problem, headers["deadline"]};
    for (const std::string& warning : table.warnings) warn(warning);
    return std::move(table.problem);
}

std::vector<std::string> Input::paths() const {
    if (!changeovers_path_) return {path_};
    return {path_, *changeovers_path_};
}

void Input::read_other(const std::optional<std::string>& sheet,
                       const std::function<void(const ReadOptions&)>& read) const {
    ReadOptions options{.sheet = sheet, .spellings = options_.spellings};
    try {
        read(options);
    } catch (const InputError&) {
        if (!options_.delimiter && !options_.decimal && !options_.encoding) throw;
        options.delimiter = options_.delimiter;
        options.decimal = options_.decimal;
        options.encoding = options_.encoding;
        read(options);
    }
}

std::optional<std::vector<Changeover>> Input::changeovers() const {
    if (!changeovers_path_) {
        if (changeovers_sheet_) throw InputError("--changeovers-sheet needs --changeovers FILE");
        return std::nullopt;
    }
    if (changeovers_path_ == "-" && path_ == "-") {
        throw InputError("the jobs and the changeovers cannot both come from standard input");
    }
    const Source source = load(*changeovers_path_);
    ChangeoverTable table;
    read_other(changeovers_sheet_, [&](ReadOptions options) {
        options.spellings.sheet = "--changeovers-sheet";
        table = read_changeovers(source, options);
    });
    for (const std::string& warning : table.warnings) warn(warning);
    return std::move(table.changeovers);
}

std::string Input::as_typed() const {
    std::string words = shell_word(path_);
    if (criterion_) words += fmt::format(" --criterion {}", io::keyword(*criterion_));
    if (start_time_) words += fmt::format(" --start-time {}", *start_time_);
    if (machines_ == Machines::one && !counts_.empty())
        words += fmt::format(" --machines {}", options_.machines);
    if (options_.keep_order) words += " --keep-order";
    if (changeovers_path_) words += " --changeovers " + shell_word(*changeovers_path_);
    if (changeovers_sheet_) words += " --changeovers-sheet " + shell_word(*changeovers_sheet_);
    if (options_.sheet) words += " --sheet " + shell_word(*options_.sheet);
    for (const auto& [field, header] : options_.columns) {
        words += " --column " + shell_word(fmt::format("{}={}", field, header));
    }
    if (const auto delimiter = options_.delimiter) {
        words +=
            " --delimiter " + (delimiter == '\t' ? "tab" : shell_word(std::string(1, *delimiter)));
    }
    if (options_.decimal)
        words += options_.decimal == ',' ? " --decimal comma" : " --decimal point";
    if (options_.encoding) words += " --encoding " + shell_word(*options_.encoding);
    return words;
}

void Input::check_against(const Problem& saved, const std::optional<std::vector<Changeover>>& given,
                          const std::string& name) const {
    const auto contradiction = [&](std::string_view option, std::string_view how) {
        return InputError(
            fmt::format("{} contradicts {}, which was computed {}\n"
                        "Leave the option out, or start again from the job table.",
                        option, name, how));
    };
    if (criterion_ && *criterion_ != saved.criterion) {
        throw contradiction("--criterion", fmt::format("for {}", io::keyword(saved.criterion)));
    }
    if (start_time_ && *start_time_ != saved.start_time) {
        throw contradiction("--start-time", fmt::format("for a start at {}", saved.start_time));
    }
    if (machines_ == Machines::one && !counts_.empty() && options_.machines != saved.machines)
        throw contradiction("--machines", "for " + counted(saved.machines, "machine"));
    if (options_.keep_order && !saved.keep_order)
        throw contradiction("--keep-order", "over all orders");
    if (given && !std::ranges::is_permutation(*given, saved.changeovers)) {
        throw contradiction("--changeovers", saved.changeovers.empty() ? "with no changeovers"
                                                                       : "with other changeovers");
    }
}

}  // namespace ingot::cli
