#include "cli/input.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/layout.hpp"
#include "cli/soft_deadlines.hpp"
#include "cli/values.hpp"
#include "formats/keywords.hpp"
#include "ingot/error.hpp"
#include "text/decode.hpp"
#include "text/text.hpp"
#include "text/timeline.hpp"

namespace ingot::cli {

namespace {

/// `option` names the table's file, and with "-sheet" its sheet.
std::optional<study::SideTable> side_table(const std::optional<std::string>& path,
                                           const std::optional<std::string>& sheet,
                                           const std::string& option) {
    if (path) return {{load(*path), sheet, option + "-sheet"}};
    if (sheet) throw InputError(fmt::format("{0}-sheet needs {0} FILE", option));
    return std::nullopt;
}

}  // namespace

std::string title_of(const std::string& input_path) {
    const std::string name = std::filesystem::path(input_path).stem().string();
    return input_path == "-" || !io::is_utf8(name) ? "" : name;
}

void Input::add_parameters(Usage& usage) {
    usage.parameters.insert(
        usage.parameters.end(),
        {
            {"JOBS", "", "A job table (CSV, .xlsx, JSON) or a saved front; - for stdin",
             [this](const std::string& text) { path_ = text; }, Parameter::Use::required},
            {"--criterion", "NAME", criterion_choices(" (the default)"),
             [this](const std::string& text) { settings_.criterion = criterion_value(text); }},
            {"--start-time", "T",
             "When the machines start: a number (default 0), 06:00 or \"2026-12-21 06:00\"",
             [this](const std::string& text) { set_start(text); }},
            time_zone_parameter(settings_.reading, "a start with a date"),
            machines_parameter(),
            {"--machines-sheet", "NAME", "The sheet of a workbook that holds a table of machines",
             [this](const std::string& text) { machines_sheet_ = text; }},
            {"--downtime", "FILE",
             "Spans in which machines can run no job: from, to, machine and every",
             [this](const std::string& text) { downtime_path_ = text; }},
            {"--downtime-sheet", "NAME", "The sheet of a workbook that holds them",
             [this](const std::string& text) { downtime_sheet_ = text; }},
            {"--keep-order", "", "Keep the file's order; only share out the resource",
             [this](const std::string&) { settings_.reading.keep_order = true; }},
            {"--changeovers", "FILE", "Times between kinds: from, to and time, or a matrix",
             [this](const std::string& text) { changeovers_path_ = text; }},
            {"--changeovers-sheet", "NAME", "The sheet of a workbook that holds them",
             [this](const std::string& text) { changeovers_sheet_ = text; }},
            {"--kinds", "FILE", "The numbers of each kind of job, as from `ingot fit`",
             [this](const std::string& text) { kinds_path_ = text; }},
            {"--kinds-sheet", "NAME", "The sheet of a workbook that holds them",
             [this](const std::string& text) { kinds_sheet_ = text; }},
        });
    add_table_parameters(usage, settings_.reading, "jobs");
    units_.add_parameters(usage);
}

void Input::set_start(const std::string& text) {
    const bool is_date = std::ranges::count(text, '/') > 1 || std::ranges::count(text, '.') > 1;
    if (io::read_typed_number(text) ||
        (!is_date && !io::read_moment(text) && text.find(':') == std::string::npos)) {
        settings_.start_time = number_value(text);
        return;
    }
    // The zone may come later, and all else about it can be checked now.
    static_cast<void>(io::Timeline(text, "UTC", io::in_minutes));
    settings_.reading.start_clock = text;
}

Parameter Input::machines_parameter() {
    const bool several = machines_ == Machines::several;
    const auto set = [this, several](const std::string& text) {
        const bool is_count =
            text != "-" && text.find_first_not_of("0123456789,.+-e ") == std::string::npos;
        if (!several && !is_count) {
            if (text != "-" && !std::filesystem::exists(text))
                throw InputError(fmt::format("\"{}\" is neither a whole number nor a file",
                                             io::printable(text)));
            machines_path_ = text;
            return;
        }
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
        settings_.reading.machines = std::ranges::max(counts_);
        if (!several) settings_.machines = counts_.front();
    };
    if (several)
        return {"--machines", "M,M,...", "The numbers of machines to compare", set,
                Parameter::Use::required};
    return {"--machines", "M|FILE",
            "How many identical machines there are (default 1), or a table of them", set};
}

study::Study& Input::read() {
    if (settings_.reading.keep_order && settings_.reading.machines > 1)
        throw InputError(fmt::format("--keep-order works only on one machine, but --machines is {}",
                                     settings_.reading.machines));
    if (changeovers_path_ == "-" && path_ == "-")
        throw InputError("the jobs and the changeovers cannot both come from standard input");
    if (std::ranges::count(paths(), "-") > 1)
        throw InputError(
            fmt::format("the {} and another table cannot both come from standard input",
                        kinds_path_ == "-"      ? "kinds"
                        : machines_path_ == "-" ? "machines"
                                                : "downtime"));
    settings_.reading.time_unit = units_.time_unit();
    auto changeovers = side_table(changeovers_path_, changeovers_sheet_, "--changeovers");
    auto kinds = side_table(kinds_path_, kinds_sheet_, "--kinds");
    auto machines = side_table(machines_path_, machines_sheet_, "--machines");
    auto downtime = side_table(downtime_path_, downtime_sheet_, "--downtime");
    study_ = open_study({load(path_), std::move(changeovers), std::move(kinds), std::move(machines),
                         std::move(downtime)},
                        settings_, warn, readings_);
    if (study_.saved() != nullptr) {
        study_.labels = units_.labels(title_of(path_), study_.labels);
    } else {
        study_.labels.resource_unit = units_.labels().resource_unit;
        study_.labels.title = title_of(path_);
    }
    criterion_ = study_.problem().criterion;
    deadline_advice_ = study::DeadlineAdvice(study_.problem());
    return study_;
}

std::string Input::guesses_note() const {
    constexpr std::size_t most_bytes = 110;
    const std::vector<std::string>& guesses = reading().guesses;
    std::string text;
    std::size_t shown = 0;
    for (; shown < guesses.size() &&
           (shown == 0 || text.size() + guesses[shown].size() <= most_bytes);
         ++shown)
        text += guesses[shown] + "; ";
    if (shown == 0) return {};
    if (shown < guesses.size()) text += fmt::format("{} more; ", guesses.size() - shown);
    return paragraph("Read", text + "see `ingot check`");
}

std::string Input::advice_on(const InfeasibleError& error, std::span<const std::string> arguments,
                             std::optional<Question> question) const {
    const bool has_no_plan = dynamic_cast<const NoPlanError*>(&error) != nullptr;
    const auto deadline = std::ranges::find(reading().columns, "deadline", &Reading::Column::field);
    const auto header =
        deadline == reading().columns.end() ? std::nullopt : std::optional(deadline->header);
    std::string advice = deadline_advice_.applies(has_no_plan, question)
                             ? soft_deadlines_text(deadline_advice_, header, arguments)
                             : "";
    const bool is_moment = has_no_plan || (question && question->kind == Question::Kind::deadline &&
                                           criterion() == Criterion::makespan);
    if (labels().start_clock.empty() || !is_moment || !std::isfinite(error.nearest()))
        return advice;
    // Rounded up, so that it can be typed as a deadline.
    const io::Timeline clock = *io::Timeline::of(labels());
    const double shown = clock.reading(error.nearest());
    const double early = std::ceil(shown / 60 - 1e-9) * 60 - shown;
    return fmt::format("These times are in {} from {}: {} is {}{}.{}{}", labels().time_unit,
                       labels().start_clock, number_text(error.nearest()),
                       early > 1e-6 ? "just before " : "",
                       clock.text(error.nearest() + early / clock.unit().seconds),
                       advice.empty() ? "" : "\n", advice);
}

std::vector<std::string> Input::paths() const {
    std::vector<std::string> paths{path_};
    for (const auto& other : {changeovers_path_, kinds_path_, machines_path_, downtime_path_}) {
        if (other) paths.push_back(*other);
    }
    return paths;
}

std::string Input::kinds_as_typed() const {
    return (kinds_path_ ? " --kinds " + shell_word(*kinds_path_) : "") +
           (kinds_sheet_ ? " --kinds-sheet " + shell_word(*kinds_sheet_) : "");
}

std::string Input::as_typed() const {
    std::string words = shell_word(path_);
    if (settings_.criterion)
        words += fmt::format(" --criterion {}", io::keyword(*settings_.criterion));
    if (settings_.start_time) words += fmt::format(" --start-time {}", *settings_.start_time);
    if (!settings_.reading.start_clock.empty())
        words += " --start-time " + shell_word(settings_.reading.start_clock);
    if (io::time_unit_named(settings_.reading.time_unit))
        words += " --time-unit " + shell_word(settings_.reading.time_unit);
    if (settings_.machines) words += fmt::format(" --machines {}", settings_.reading.machines);
    if (settings_.reading.keep_order) words += " --keep-order";
    for (const auto& [option, value] : {std::pair("--machines", machines_path_),
                                        {"--machines-sheet", machines_sheet_},
                                        {"--downtime", downtime_path_},
                                        {"--downtime-sheet", downtime_sheet_},
                                        {"--changeovers", changeovers_path_},
                                        {"--changeovers-sheet", changeovers_sheet_}}) {
        if (value) words += fmt::format(" {} {}", option, shell_word(*value));
    }
    return words + kinds_as_typed() + table_options_as_typed(settings_.reading);
}

}  // namespace ingot::cli
