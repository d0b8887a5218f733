#include "tables/decimal_marks.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace ingot::io {

void DecimalMarks::add_whole(std::size_t column) {
    if (column >= has_whole_.size()) has_whole_.resize(column + 1);
    has_whole_[column] = true;
}

void DecimalMarks::forget_from(std::size_t slot) {
    for (Mark* mark : {&point_, &comma_}) {
        while (!mark->doubts.empty() && mark->doubts.back().first >= slot) mark->doubts.pop_back();
        if (mark->doubts.empty()) mark->first_doubt.clear();
    }
}

// Whether points can be taken as decimal marks with no further evidence. That holds if commas
// separate the cells. Tabs and spaces do so in every locale, so there no column may mix points with
// whole numbers, as in "950" and "1.200".
bool DecimalMarks::points_are_ordinary(std::size_t width, std::optional<char> delimiter) const {
    if (delimiter == ',') return true;
    if (!delimiter || delimiter == ';' || !comma_.doubts.empty()) return false;
    return std::ranges::none_of(point_.doubts, [&](const auto& doubt) {
        const std::size_t column = doubt.first % width;
        return column < has_whole_.size() && has_whole_[column];
    });
}

bool DecimalMarks::settle(std::vector<double>& values, std::size_t width,
                          std::optional<char> delimiter, std::string_view choices,
                          Findings& findings) const {
    const bool point_proved = !point_.first_proof.empty();
    const bool comma_proved = !comma_.first_proof.empty();
    if (point_proved && comma_proved) {
        findings.warn("marks", [&] {
            return fmt::format(
                "{} has a decimal point, but {} has a decimal comma; each is read as it stands",
                point_.first_proof, comma_.first_proof);
        });
    }
    if (point_proved != comma_proved) {
        const Mark& grouping = point_proved ? comma_ : point_;
        for (const auto& [slot, value] : grouping.doubts) {
            values[slot] = value;
            findings.warn("thousands", [&] {
                return fmt::format("{} is read as {}, because other numbers have a decimal {}",
                                   grouping.first_doubt, value, point_proved ? "point" : "comma");
            });
        }
        return true;
    }
    const bool points_settled =
        point_.doubts.empty() || (!point_proved && points_are_ordinary(width, delimiter));
    if (points_settled && comma_.doubts.empty()) return true;
    findings.fault(0, (points_settled ? comma_ : point_).first_doubt + " is ambiguous",
                   "its mark may be decimal, or may group thousands. Name the file's decimal mark "
                   "with " +
                       std::string(choices));
    return false;
}

}  // namespace ingot::io
