#include "cli/input.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "cli/console.hpp"
#include "cli/layout.hpp"
#include "cli/process.hpp"
#include "cli/values.hpp"
#include "formats/keywords.hpp"
#include "formats/read_jobs.hpp"
#include "ingot/error.hpp"
#include "ingot/fit.hpp"
#include "ingot/io.hpp"
#include "ingot/simulate.hpp"
#include "model/changeover_list.hpp"
#include "text/decode.hpp"
#include "text/timeline.hpp"

namespace ingot::cli {

Front open_front(Source source, Labels& saved_units) {
    const std::string name = source.name;
    Front front = read_front(std::move(source), saved_units, option_spellings());
    for (const std::string& warning : warnings_about(front)) {
        warn(fmt::format("{}: {}", name, warning));
    }
    return front;
}

std::string title_of(const std::string& input_path) {
    const std::string name = std::filesystem::path(input_path).stem().string();
    return input_path == "-" || !io::is_utf8(name) ? "" : name;
}

const Problem& problem_in(const std::variant<Problem, Front>& content) {
    const auto* saved = std::get_if<Front>(&content);
    return saved != nullptr ? saved->problem : std::get<Problem>(content);
}

void Input::add_parameters(Usage& usage) {
    usage.parameters.insert(
        usage.parameters.end(),
        {
            {"JOBS", "", "A job table (CSV, .xlsx, JSON) or a saved front; - for stdin",
             [this](const std::string& text) { path_ = text; }, Parameter::Use::required},
            {"--criterion", "NAME", criterion_choices(" (the default)"),
             [this](const std::string& text) { criterion_ = criterion_value(text); }},
            {"--start-time", "T",
             "When the machines start: a number (default 0), 06:00 or \"2026-12-21 06:00\"",
             [this](const std::string& text) { set_start(text); }},
            time_zone_parameter(options_, "a start with a date"),
            machines_parameter(),
            {"--keep-order", "", "Keep the file's order; only share out the resource",
             [this](const std::string&) { options_.keep_order = true; }},
            {"--changeovers", "FILE", "Times between kinds: from, to and time, or a matrix",
             [this](const std::string& text) { changeovers_path_ = text; }},
            {"--changeovers-sheet", "NAME", "The sheet of a workbook that holds them",
             [this](const std::string& text) { changeovers_sheet_ = text; }},
            {"--kinds", "FILE", "The numbers of each kind of job, as from `ingot fit`",
             [this](const std::string& text) { kinds_path_ = text; }},
            {"--kinds-sheet", "NAME", "The sheet of a workbook that holds them",
             [this](const std::string& text) { kinds_sheet_ = text; }},
        });
    add_table_parameters(usage, options_, "jobs");
    units_.add_parameters(usage);
}

void Input::set_start(const std::string& text) {
    const bool is_date = std::ranges::count(text, '/') > 1 || std::ranges::count(text, '.') > 1;
    if (io::read_typed_number(text) ||
        (!is_date && !io::read_moment(text) && text.find(':') == std::string::npos)) {
        start_time_ = number_value(text);
        return;
    }
    // The zone may come later, and all else about it can be checked now.
    static_cast<void>(io::Timeline(text, "UTC", io::in_minutes));
    options_.start_clock = text;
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
    if (options_.keep_order && options_.machines > 1)
        throw InputError(fmt::format("--keep-order works only on one machine, but --machines is {}",
                                     options_.machines));
    options_.time_unit = units_.time_unit();
    auto given = changeovers();
    load_kinds();
    Source source = load(path_);
    if (looks_like_front(source)) {
        const std::string name = source.name;
        Front saved = open_front(std::move(source), labels_);
        labels_ = units_.labels(title_of(path_), labels_);
        check_against(saved.problem, std::move(given), name);
        options_.criterion = saved.problem.criterion;
        soft_deadlines_ = {saved.problem, std::nullopt};
        return saved;
    }
    options_.criterion = criterion_.value_or(options_.criterion);
    ReadOptions options = options_;
    options.start_time = start_time_.value_or(0);
    if (given) {
        options.changeovers = std::move(given->changeovers);
        options.changeover_matrix = std::move(given->matrix);
    }
    if (kinds_path_) options.kinds = kinds_;
    JobTable table = read_jobs(std::move(source), options, reading_);
    labels_ = reading_.labels;
    labels_.resource_unit = units_.labels().resource_unit;
    labels_.title = title_of(path_);
    const auto deadline = std::ranges::find(reading_.columns, "deadline", &Reading::Column::field);
    soft_deadlines_ = {table.problem, deadline != reading_.columns.end() ? deadline->header : ""};
    for (const std::string& warning : table.warnings) warn(warning);
    return std::move(table.problem);
}

std::string Input::guesses_note() const {
    constexpr std::size_t most_bytes = 110;
    const std::vector<std::string>& guesses = reading_.guesses;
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
    std::string advice = soft_deadlines_.advice_on(error, arguments, question);
    const bool is_moment = dynamic_cast<const NoPlanError*>(&error) != nullptr ||
                           (question && question->kind == Question::Kind::deadline &&
                            criterion() == Criterion::makespan);
    if (labels_.start_clock.empty() || !is_moment || !std::isfinite(error.nearest())) return advice;
    // Rounded up, so that it can be typed as a deadline.
    const io::Timeline clock = *io::Timeline::of(labels_);
    const double reading = clock.reading(error.nearest());
    const double early = std::ceil(reading / 60 - 1e-9) * 60 - reading;
    return fmt::format("These times are in {} from {}: {} is {}{}.{}{}", labels_.time_unit,
                       labels_.start_clock, number_text(error.nearest()),
                       early > 1e-6 ? "just before " : "",
                       clock.text(error.nearest() + early / clock.unit().seconds),
                       advice.empty() ? "" : "\n", advice);
}

std::vector<std::string> Input::paths() const {
    std::vector<std::string> paths{path_};
    for (const auto& other : {changeovers_path_, kinds_path_}) {
        if (other) paths.push_back(*other);
    }
    return paths;
}

void Input::hold_to_log(const Problem& problem, const Plan& plan, std::string_view subject) const {
    if (kinds_.empty()) return;
    for (const std::string& warning : beyond_log(problem, plan, kinds_, labels_.time_unit))
        warn(fmt::format("{} goes beyond its log: {}", subject, warning));
}

void Input::read_other(const std::optional<std::string>& sheet,
                       const std::function<void(const ReadOptions&)>& read) const {
    ReadOptions options{
        .sheet = sheet, .spellings = options_.spellings, .time_unit = options_.time_unit};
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

std::optional<ChangeoverTable> Input::changeovers() {
    if (!changeovers_path_) {
        if (changeovers_sheet_) throw InputError("--changeovers-sheet needs --changeovers FILE");
        return std::nullopt;
    }
    if (changeovers_path_ == "-" && path_ == "-") {
        throw InputError("the jobs and the changeovers cannot both come from standard input");
    }
    const Source source = load(*changeovers_path_);
    ChangeoverTable table;
    Reading reading;
    read_other(changeovers_sheet_, [&](ReadOptions options) {
        options.spellings.sheet = "--changeovers-sheet";
        options.most_listed_cells = 0;
        table = read_changeovers(source, options, reading);
    });
    options_.changeover_unit = reading.stated_unit;
    for (const std::string& warning : table.warnings) warn(warning);
    return table;
}

void Input::load_kinds() {
    if (!kinds_path_) {
        if (kinds_sheet_) throw InputError("--kinds-sheet needs --kinds FILE");
        return;
    }
    if (std::ranges::count(paths(), "-") > 1)
        throw InputError("the kinds and another table cannot both come from standard input");
    const Source source = load(*kinds_path_);
    KindTable table;
    read_other(kinds_sheet_, [&](ReadOptions options) {
        options.spellings.sheet = "--kinds-sheet";
        options.spellings.column_choice = "the header NAME to its column";
        table = read_kinds(source, options);
    });
    for (const std::string& warning : table.warnings) warn(warning);
    kinds_ = std::move(table.kinds);
}

std::string Input::kinds_as_typed() const {
    return (kinds_path_ ? " --kinds " + shell_word(*kinds_path_) : "") +
           (kinds_sheet_ ? " --kinds-sheet " + shell_word(*kinds_sheet_) : "");
}

std::string Input::as_typed() const {
    std::string words = shell_word(path_);
    if (criterion_) words += fmt::format(" --criterion {}", io::keyword(*criterion_));
    if (start_time_) words += fmt::format(" --start-time {}", *start_time_);
    if (!options_.start_clock.empty()) words += " --start-time " + shell_word(options_.start_clock);
    if (io::time_unit_named(options_.time_unit))
        words += " --time-unit " + shell_word(options_.time_unit);
    if (machines_ == Machines::one && !counts_.empty())
        words += fmt::format(" --machines {}", options_.machines);
    if (options_.keep_order) words += " --keep-order";
    if (changeovers_path_) words += " --changeovers " + shell_word(*changeovers_path_);
    if (changeovers_sheet_) words += " --changeovers-sheet " + shell_word(*changeovers_sheet_);
    return words + kinds_as_typed() + table_options_as_typed(options_);
}

void Input::check_against(const Problem& saved, std::optional<ChangeoverTable> given,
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
    if (!options_.start_clock.empty() || !options_.time_zone.empty()) {
        Labels asked = labels_;
        const std::string& start =
            options_.start_clock.empty() ? labels_.start_clock : options_.start_clock;
        const std::string& zone =
            options_.time_zone.empty() ? labels_.time_zone : options_.time_zone;
        if (!start.empty()) io::Timeline(start, zone, io::in_minutes).describe(asked);
        if (asked.start_clock != labels_.start_clock) {
            throw contradiction(
                "--start-time",
                "for a start at " + (labels_.start_clock.empty() ? number_text(saved.start_time)
                                                                 : labels_.start_clock));
        }
        if (asked.time_zone != labels_.time_zone)
            throw contradiction("--time-zone", "in " + labels_.time_zone);
    }
    if (machines_ == Machines::one && !counts_.empty() && options_.machines != saved.machines)
        throw contradiction("--machines", "for " + counted(saved.machines, "machine"));
    if (options_.keep_order && !saved.keep_order)
        throw contradiction("--keep-order", "over all orders");
    const auto from = io::time_unit_named(options_.changeover_unit);
    const auto to = io::time_unit_named(labels_.time_unit);
    if (given && from && to) io::convert_changeovers(given->changeovers, given->matrix, *from, *to);
    if (given && !ChangeoverList(saved).has_times_of({given->changeovers, given->matrix})) {
        throw contradiction("--changeovers", has_changeovers(saved) ? "with other changeovers"
                                                                    : "with no changeovers");
    }
}

}  // namespace ingot::cli
