#include "tables/split_moments.hpp"

#include <algorithm>
#include <map>

#include "text/text.hpp"
#include "text/typed_moment.hpp"

namespace ingot::io {
namespace {

/// Programs write a date with a time of midnight.
std::string_view date_in(const Cell& cell) {
    const std::string_view text = trimmed(cell.text);
    for (const std::string_view midnight :
         {" 00:00", "T00:00", " 0:00", " 12:00:00 AM", " 12:00 AM"}) {
        const std::size_t at = text.find(midnight);
        if (at != std::string_view::npos &&
            text.find_first_not_of(":.0", at + midnight.size()) == std::string_view::npos)
            return text.substr(0, at);
    }
    return text;
}

/// They also write a time of day with a date that stands for none, and drop a leading zero.
std::string time_in(const Cell& cell) {
    constexpr std::size_t date_size = 11;
    const std::string_view text = trimmed(cell.text);
    if (text.size() > date_size && (text.starts_with("1899-") || text.starts_with("1900-")))
        return std::string(text.substr(date_size));
    const bool lacks_zero =
        (text.size() == 3 || text.size() == 5) && std::ranges::all_of(text, is_digit);
    return (lacks_zero ? "0" : "") + std::string(text);
}

std::string joined(const Cell& date, const Cell& time) {
    return std::string(date_in(date)) + ' ' + time_in(time);
}

/// The first row that fills both columns decides.
bool are_halves(std::size_t date, std::size_t time, std::span<const KeptRow> body) {
    for (const KeptRow& kept : body) {
        const Row& row = kept.view();
        if (!is_content(row) || is_missing(cell_at(row, date)) || is_missing(cell_at(row, time)))
            continue;
        const std::string_view day = date_in(cell_at(row, date));
        const auto alone = read_moment(std::string(day) + " 0:00");
        return alone && alone->has_date() &&
               read_moment(joined(cell_at(row, date), cell_at(row, time)));
    }
    return false;
}

}  // namespace

std::vector<SplitMoment> find_split_moments(const Row& header, std::span<const KeptRow> body,
                                            const Schema& schema) {
    constexpr std::size_t most_alike = 4;
    std::map<std::string, std::vector<std::size_t>> by_stem;
    std::vector<std::size_t> moments;
    for (std::size_t i = 0; i < header.cells.size(); ++i) {
        const Schema::Match match = schema.match(header.cells[i].text, i);
        if (is_blank(header.cells[i]) || match.by == Schema::Match::By::ignoring) continue;
        const bool is_moment = schema.field(match.field).quantity == Quantity::moment;
        std::vector<std::size_t>& alike = by_stem[Schema::stem_of(header.cells[i].text)];
        if (alike.size() == most_alike || !(is_moment || match.field.empty())) continue;
        alike.push_back(i);
        if (is_moment) moments.push_back(i);
    }
    std::vector<SplitMoment> found;
    for (const std::size_t own : moments) {
        const std::string_view field = schema.field_at(header, own);
        std::vector<std::size_t> others = by_stem[Schema::stem_of(header.cells[own].text)];
        if (field == schema.subject().dated_field)
            others.insert(others.end(), by_stem[""].begin(), by_stem[""].end());
        for (const std::size_t other : others) {
            if (other == own || std::ranges::count(found, field, &SplitMoment::field) > 0) continue;
            if (are_halves(own, other, body)) {
                found.push_back({field, own, other});
            } else if (are_halves(other, own, body)) {
                found.push_back({field, other, own});
            }
        }
    }
    return found;
}

void join_split_moments(std::span<const SplitMoment> moments, Row& row,
                        std::vector<std::string>& room) {
    room.resize(moments.size());
    for (std::size_t k = 0; k < moments.size(); ++k) {
        const Cell date = cell_at(row, moments[k].date);
        const Cell time = cell_at(row, moments[k].time);
        if (is_missing(date) || time.kind == Cell::Kind::error) continue;
        room[k] = is_missing(time) ? std::string(date_in(date)) : joined(date, time);
        row.cells.resize(std::max(row.cells.size(), moments[k].time + 1));
        row.cells[moments[k].time] = date.kind == Cell::Kind::error ? date : Cell{room[k]};
    }
}

}  // namespace ingot::io
