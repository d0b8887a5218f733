#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ingot/io.hpp"

namespace ingot::io {

/// The faults, warnings and guesses of one table.
class Findings {
public:
    static constexpr std::size_t most_faults_shown = 10;

    /// Notes a fault. `line` is used only to sort the faults; `place` is what the user sees.
    void fault(std::size_t line, std::string_view place, std::string_view cause);
    /// While this is on, a fault is only a warning, and its line is noted.
    void forgive(bool on) { forgives_ = on; }
    /// The lines of the faults that were forgiven, in rising order and perhaps with repeats.
    [[nodiscard]] const std::vector<std::size_t>& forgiven_lines() const { return forgiven_; }
    [[nodiscard]] std::size_t count_faults() const { return faults_.size(); }
    [[nodiscard]] bool has_enough_faults() const { return faults_.size() > most_faults_shown; }
    void add_faults(const Findings& other) {
        faults_.insert(faults_.end(), other.faults_.begin(), other.faults_.end());
    }
    /// Throws InputError with the first several faults in the file's order, if there are any.
    void throw_faults();

    /// Notes a warning. `message` is called only for the first of each `kind`; the rest are
    /// counted.
    template <class Message>
    void warn(std::string_view kind, Message message) {
        for (Warning& warning : warnings_) {
            if (warning.kind != kind) continue;
            ++warning.more;
            return;
        }
        warnings_.push_back({std::string(kind), message()});
    }
    [[nodiscard]] std::vector<std::string> warnings() const;

    /// Notes a guess in a few words, for the summary. It is kept once.
    void guess(std::string_view words);
    /// Notes a row that is not read. `row` is called to describe it only for the first several.
    template <class Words>
    void leave_out(std::size_t line, Words row) {
        if (++rows_left_out_ <= most_rows_listed) left_out_.emplace_back(line, row());
    }
    /// Adds the guesses, and the rows that were left out.
    void describe(Reading& reading) const;

private:
    static constexpr std::size_t most_rows_listed = 100;

    struct PlacedFault {
        std::size_t line = 0;
        std::string message;
    };
    struct Warning {
        std::string kind;
        std::string message;
        std::size_t more = 0;
    };

    std::vector<PlacedFault> faults_;
    bool forgives_ = false;
    std::vector<std::size_t> forgiven_;
    std::vector<Warning> warnings_;
    std::vector<std::string> guesses_;
    std::vector<std::pair<std::size_t, Reading::LeftOut>> left_out_;
    std::size_t rows_left_out_ = 0;
};

}  // namespace ingot::io
