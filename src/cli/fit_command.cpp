#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/layout.hpp"
#include "cli/outputs.hpp"
#include "cli/setting_options.hpp"
#include "cli/terminal.hpp"
#include "fit/machine_note.hpp"
#include "ingot/fit.hpp"
#include "report/fit_text.hpp"
#include "study/gather.hpp"
#include "text/text.hpp"

namespace ingot::cli {
namespace {

std::string table_text(std::vector<report::TextColumn> given) {
    std::vector<Column> columns;
    columns.reserve(given.size());
    for (auto& [name, unit, cells] : given)
        columns.push_back({std::move(name), std::move(unit), std::move(cells), columns.empty()});
    return wrapped_table(std::move(columns));
}

/// Kinds with the same note share it.
std::string notes_text(const std::vector<const KindFit*>& kinds) {
    std::vector<std::pair<std::string, std::vector<std::string>>> notes;
    for (const KindFit* kind : kinds) {
        for (const std::string& note : kind->notes) {
            auto same =
                std::ranges::find_if(notes, [&](const auto& each) { return each.first == note; });
            if (same == notes.end()) same = notes.insert(same, {note, {}});
            same->second.push_back(io::printable(report::name_of(*kind)));
        }
    }
    std::string text;
    for (const auto& [note, names] : notes) {
        text += paragraph("Note", names[0] == any_kind
                                      ? note
                                      : fmt::format("{}: {}", fmt::join(names, ", "), note));
    }
    return text;
}

std::string summary(const Fit& fit, const Reading& reading, const Labels& labels) {
    constexpr std::size_t most_kinds_shown = 25;
    constexpr std::size_t most_runs_shown = 25;
    const auto kinds = report::largest_kinds(fit, most_kinds_shown);
    std::string text;
    if (!reading.guesses.empty())
        text += paragraph("Read", fmt::format("{}", fmt::join(reading.guesses, "; ")));
    text += paragraph("Log", report::log_text(fit));
    if (!fit.left_out.empty())
        text +=
            paragraph("Left out", fmt::format("{}", fmt::join(report::left_out_counts(fit), "; ")));
    for (const std::string& run : report::doubted_runs(fit, most_runs_shown))
        text += paragraph("", run);
    const std::string sign = terminal().unicode ? "±" : "+-";
    std::string legend = sign + " is a 95% interval, and - is what the log does not show";
    if (kinds.size() < fit.kinds.size())
        legend +=
            fmt::format(". These {} kinds have the most runs; the files have all", kinds.size());
    const std::string notes = notes_text(kinds);
    return text + paragraph("Fit", legend) + "\n" +
           table_text(report::estimate_columns(kinds, labels, sign)) +
           table_text(report::evidence_columns(kinds, labels)) + notes +
           (notes.empty() ? "" : "\n");
}

class FitCommand final : public Command {
public:
    Usage usage() override {
        Usage usage{
            "fit",
            "The numbers of each kind of job, from a log of past runs",
            "  ingot fit log.csv --output kinds.csv --output fit.html\n"
            "  ingot fit log.xlsx --column kind=Grade --column resource=Energy\n\n"
            "A log has duration (or start and end), wait (or release and start), and may have\n"
            "resource, kind and machine.",
            {{"LOG", "", "A table of past runs (CSV, .xlsx, JSON), or a study; - for stdin",
              [this](const std::string& text) { path_ = text; }, Parameter::Use::required}}};
        options_.add_parameters(usage, {Group::log, Group::clock, Group::table, Group::units});
        outputs_.add_parameters(usage);
        return usage;
    }

    void run() override {
        outputs_.check(path_);
        study::Gathered gathered = study::gather(load(path_), options_.typed(), blank_settings());
        const study::Settings& settings = gathered.settings;
        by_machine_ = settings.fits_by_machine;
        const std::string name = gathered.tables.jobs.name;
        const auto& of_study = gathered.tables.beside[study::Table::log];
        Reading reading;
        LogTable table =
            of_study && !options_.settings().reading.sheet
                ? study::read_log_beside(settings.reading, *of_study, reading)
                : read_log(std::move(gathered.tables.jobs), options_.settings().reading, reading);
        for (const std::string& warning : table.warnings) warn(warning);
        const Labels labels{table.log.time_unit, settings.resource_unit.value_or(""),
                            study::title_of(name)};
        Fit fitted;
        try {
            fitted = by_machine_ ? fit_by_machine(std::move(table.log)) : fit(std::move(table.log));
        } catch (const InputError& error) {
            throw InputError(name + ": " + error.what());
        }
        outputs_.deliver(
            [&](Format format) { return document(format, fitted, labels); },
            [&] { return summary(fitted, reading, labels) + labelled_line("Next", next(fitted)); });
    }

private:
    [[nodiscard]] std::string next(const Fit& fitted) const {
        const auto blends_machines = [](const KindFit& kind) {
            return std::ranges::any_of(kind.notes, [](const std::string& note) {
                return note.starts_with(fitting::machines_differ);
            });
        };
        const bool should_part = std::ranges::any_of(fitted.kinds, blends_machines);
        for (const Format format : {Format::csv, Format::xlsx}) {
            if (const auto kinds = outputs_.path_of(format); kinds && !should_part)
                return "ingot front JOBS --kinds " + shell_word(*kinds) +
                       (by_machine_ ? " --machines FILE" : "");
        }
        std::string words = "ingot fit " + shell_word(path_) +
                            options_.as_typed({Group::clock, Group::table, Group::units});
        if (by_machine_ || should_part) words += " --by machine";
        return words + " --output kinds.csv";
    }

    std::string path_;
    bool by_machine_ = false;
    SettingOptions options_;
    Outputs outputs_;
};

}  // namespace

std::unique_ptr<Command> fit_command() { return std::make_unique<FitCommand>(); }

}  // namespace ingot::cli
