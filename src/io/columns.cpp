#include "io/columns.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "io/fields.hpp"
#include "io/text.hpp"

namespace ingot::io {
namespace {

constexpr auto aliases = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"id", name_field},
    {"name", name_field},
    {"a", "base_time"},
    {"b", "deterioration"},
    {"rate", "deterioration"},
    {"a'", "compression"},
    {"a_prime", "compression"},
    {"u_max", "max_resource"},
    {"u_min", "min_resource"},
    {"cost", "unit_cost"},
});

std::string_view field_of(std::string_view header) {
    std::string word = lower_case(header);
    std::replace(word.begin(), word.end(), ' ', '_');
    if (word == name_field) return name_field;
    for (const NumberField& field : number_fields) {
        if (word == field.name) return field.name;
    }
    for (const auto& [alias, field] : aliases) {
        if (word == alias) return field;
    }
    return {};
}

std::string_view missing_column(const Columns& columns) {
    if (!columns.find("base_time")) {
        return "there is no base_time column. The first row must name the columns, with commas "
               "between them: job,base_time,deterioration,compression,max_resource";
    }
    if (columns.find("compression") && !columns.find("max_resource")) {
        return "compression needs a max_resource column: the most resource that each job can take";
    }
    if (columns.find("max_resource") && !columns.find("compression")) {
        return "max_resource needs a compression column: the time that one unit of resource saves";
    }
    return {};
}

}  // namespace

Columns::Columns(std::string_view source, const Row& header) {
    for (const Cell& cell : header.cells) headers_.emplace_back(cell.text);
    const std::string place = fmt::format("{}, line {}", source, header.line);
    for (const std::string& text : headers_) {
        const std::string_view field = field_of(text);
        if (const auto earlier = field.empty() ? std::nullopt : find(field)) {
            throw InputError(fmt::format("{}: {} and {} both mean {}; rename or remove one", place,
                                         describe(*earlier), describe(fields_.size()), field));
        }
        fields_.push_back(field);
    }
    if (const std::string_view cause = missing_column(*this); !cause.empty()) {
        const std::string others = not_understood();
        throw InputError(fmt::format("{}: {}{}{}", place, cause,
                                     others.empty() ? "" : "\nNot understood: ", others));
    }
}

std::optional<std::size_t> Columns::find(std::string_view field) const {
    const auto found = std::find(fields_.begin(), fields_.end(), field);
    if (found == fields_.end()) return std::nullopt;
    return static_cast<std::size_t>(found - fields_.begin());
}

std::string Columns::describe(std::size_t index) const {
    const std::string& header = headers_[index];
    return fmt::format("column {} ({})", index + 1,
                       header.empty() ? "no header" : printable(header));
}

std::string Columns::not_understood() const {
    constexpr std::size_t most_named = 20;
    std::vector<std::string> named;
    std::size_t more = 0;
    for (std::size_t index = 0; index < fields_.size(); ++index) {
        if (!fields_[index].empty()) continue;
        if (named.size() < most_named) {
            named.push_back(describe(index));
        } else {
            ++more;
        }
    }
    if (more > 0) named.push_back(fmt::format("and {} more", more));
    return fmt::format("{}", fmt::join(named, ", "));
}

}  // namespace ingot::io
