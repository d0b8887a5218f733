#include "tables/findings.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "ingot/error.hpp"

namespace ingot::io {

void Findings::fault(std::size_t line, std::string_view place, std::string_view cause) {
    if (!forgives_) {
        faults_.push_back({line, fmt::format("{}: {}", place, cause)});
        return;
    }
    forgiven_.insert(std::ranges::upper_bound(forgiven_, line), line);
    warn("forgiven", [&] { return fmt::format("{}: {}. The row is left out", place, cause); });
}

void Findings::throw_faults() {
    if (faults_.empty()) return;
    std::ranges::stable_sort(faults_, {}, &PlacedFault::line);
    std::string message = faults_.front().message;
    for (std::size_t i = 1; i < std::min(faults_.size(), most_faults_shown); ++i) {
        message += '\n' + faults_[i].message;
    }
    if (has_enough_faults()) message += "\nThere are more faults after these.";
    throw InputError(message);
}

std::vector<std::string> Findings::warnings() const {
    std::vector<std::string> messages;
    for (const Warning& warning : warnings_) {
        messages.push_back(warning.message);
        if (warning.more > 0)
            messages.back() += fmt::format(" (and {} more like it)", warning.more);
    }
    return messages;
}

void Findings::guess(std::string_view words) {
    if (std::ranges::find(guesses_, words) == guesses_.end()) guesses_.emplace_back(words);
}

void Findings::describe(Reading& reading) const {
    reading.guesses.insert(reading.guesses.end(), guesses_.begin(), guesses_.end());
    auto rows = left_out_;
    std::ranges::stable_sort(rows, {}, [](const auto& row) { return row.first; });
    for (auto& [line, row] : rows) reading.left_out.push_back(std::move(row));
    reading.rows_left_out = rows_left_out_;
    if (rows_left_out_ > 0) {
        reading.guesses.push_back(
            fmt::format("{} row{} left out", rows_left_out_, rows_left_out_ > 1 ? "s" : ""));
    }
}

}  // namespace ingot::io
