#pragma once

#include "cli/command.hpp"
#include "cli/table_options.hpp"
#include "cli/unit_options.hpp"
#include "study/answer.hpp"

namespace ingot::cli {

/// What pictures and pages call the input: the file's name without its folder and extension.
std::string title_of(const std::string& input_path);

/// The JOBS argument, and the options that complete the problem.
class Input {
public:
    /// How many numbers --machines takes.
    enum class Machines { one, several };

    explicit Input(Machines machines = Machines::one) : machines_(machines) {}

    void add_parameters(Usage& usage);

    /// Reads the files, and prints warnings.
    study::Study& read();

    // These are of what was read.
    [[nodiscard]] const Labels& labels() const { return study_.labels; }
    [[nodiscard]] Criterion criterion() const { return criterion_; }
    [[nodiscard]] const Kinds& kinds() const { return study_.kinds; }
    [[nodiscard]] const Reading& reading() const { return readings_.jobs; }
    [[nodiscard]] const study::Readings& readings() const { return readings_; }
    [[nodiscard]] const ReadOptions& read_options() const { return settings_.reading; }

    /// The line or two that open a summary, if anything was guessed.
    [[nodiscard]] std::string guesses_note() const;
    /// As `Command::advice_on`.
    [[nodiscard]] std::string advice_on(const InfeasibleError& error,
                                        std::span<const std::string> arguments,
                                        std::optional<Question> question = std::nullopt) const;

    /// The problem that is read has the largest.
    [[nodiscard]] const std::vector<std::size_t>& machine_counts() const { return counts_; }

    [[nodiscard]] const std::string& path() const { return path_; }
    /// The paths of the jobs and of the tables that go with them.
    [[nodiscard]] std::vector<std::string> paths() const;

    /// The argument and the options, as they would be typed again.
    [[nodiscard]] std::string as_typed() const;
    /// The part of that which a saved front needs too.
    [[nodiscard]] std::string kinds_as_typed() const;

private:
    void set_start(const std::string& text);
    [[nodiscard]] Parameter machines_parameter();

    Machines machines_;
    std::vector<std::size_t> counts_;
    std::string path_;
    std::optional<std::string> changeovers_path_;
    std::optional<std::string> changeovers_sheet_;
    std::optional<std::string> kinds_path_;
    std::optional<std::string> kinds_sheet_;
    std::optional<std::string> machines_path_;
    std::optional<std::string> machines_sheet_;
    std::optional<std::string> downtime_path_;
    std::optional<std::string> downtime_sheet_;
    study::Settings settings_{.reading = {.spellings = option_spellings()}, .prefix = "--"};
    UnitOptions units_;
    study::Study study_;
    study::Readings readings_;
    /// These two outlive the problem, which a command may move out of the study.
    Criterion criterion_ = Criterion::makespan;
    study::DeadlineAdvice deadline_advice_;
};

}  // namespace ingot::cli
