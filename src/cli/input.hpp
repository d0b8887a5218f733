#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "cli/command.hpp"
#include "cli/soft_deadlines.hpp"
#include "cli/table_options.hpp"
#include "cli/unit_options.hpp"
#include "ingot/front.hpp"
#include "ingot/io.hpp"
#include "ingot/problem.hpp"

namespace ingot::cli {

/// Reads a saved front and the units that it names. Prints warnings.
Front open_front(Source source, Labels& saved_units);

/// What pictures and pages call the input: the file's name without its folder and extension.
std::string title_of(const std::string& input_path);

/// That of a job table, or of a saved front.
const Problem& problem_in(const std::variant<Problem, Front>& content);

/// The JOBS argument, and the options that complete the problem.
class Input {
public:
    /// How many numbers --machines takes.
    enum class Machines { one, several };

    explicit Input(Machines machines = Machines::one) : machines_(machines) {}

    void add_parameters(Usage& usage);

    /// A job table's problem, or a saved front. Prints warnings.
    /// Throws InputError if an option contradicts the saved front.
    [[nodiscard]] std::variant<Problem, Front> read();

    // These are of what was read.
    [[nodiscard]] const Labels& labels() const { return labels_; }
    [[nodiscard]] Criterion criterion() const { return options_.criterion; }
    /// Empty without --kinds.
    [[nodiscard]] const Kinds& kinds() const { return kinds_; }
    /// Prints warnings if a plan goes beyond what the kinds' log has seen.
    void hold_to_log(const Problem& problem, const Plan& plan,
                     std::string_view subject = "the plan") const;
    /// Empty for a saved front.
    [[nodiscard]] const Reading& reading() const { return reading_; }
    /// The line or two that open a summary, if anything was guessed.
    [[nodiscard]] std::string guesses_note() const;
    /// As `Command::advice_on`.
    [[nodiscard]] std::string advice_on(const InfeasibleError& error,
                                        std::span<const std::string> arguments,
                                        std::optional<Question> question = std::nullopt) const;

    /// The problem that is read has the largest.
    [[nodiscard]] const std::vector<std::size_t>& machine_counts() const { return counts_; }

    [[nodiscard]] const std::string& path() const { return path_; }
    /// The paths of the jobs, the changeovers and the kinds.
    [[nodiscard]] std::vector<std::string> paths() const;

    /// Calls `read` with the options for another table. That may have been saved in another way
    /// than the jobs, so the options that describe them apply only if it cannot be read without
    /// them.
    void read_other(const std::optional<std::string>& sheet,
                    const std::function<void(const ReadOptions&)>& read) const;
    /// The argument and the options, as they would be typed again.
    [[nodiscard]] std::string as_typed() const;
    /// The part of that which a saved front needs too.
    [[nodiscard]] std::string kinds_as_typed() const;

private:
    [[nodiscard]] std::optional<ChangeoverTable> changeovers();
    void load_kinds();
    void set_start(const std::string& text);
    [[nodiscard]] Parameter machines_parameter();
    void check_against(const Problem& saved, std::optional<ChangeoverTable> given,
                       const std::string& name) const;

    Machines machines_;
    std::vector<std::size_t> counts_;
    std::string path_;
    std::optional<std::string> changeovers_path_;
    std::optional<std::string> changeovers_sheet_;
    std::optional<std::string> kinds_path_;
    std::optional<std::string> kinds_sheet_;
    Kinds kinds_;
    std::optional<Criterion> criterion_;
    std::optional<double> start_time_;
    ReadOptions options_{.spellings = option_spellings()};
    UnitOptions units_;
    Labels labels_;
    Reading reading_;
    SoftDeadlines soft_deadlines_;
};

}  // namespace ingot::cli
