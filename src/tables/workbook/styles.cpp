#include "tables/workbook/styles.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "tables/workbook/xml.hpp"
#include "text/text.hpp"

namespace ingot::io::workbook {
namespace {

/// Spreadsheets allow about 65,000.
constexpr std::size_t most_styles = 1'000'000;
constexpr std::size_t most_padded_digits = 30;

/// The formats that a workbook need not spell out; those from 27 are East Asian and Thai.
NumberFormat built_in_format(std::size_t id) {
    const bool is_date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) ||
                         (id >= 45 && id <= 47) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
    return {is_date, id == 9 || id == 10 || id == 67 || id == 68};
}

/// Looks outside literal text, colours and currencies: 0.0 "h", 0"%" and [Red]0 are plain numbers,
/// and [h]:mm is not. `code` is in lower case.
NumberFormat format_of(std::string_view code) {
    NumberFormat format;
    if (code.find_first_not_of('0') == std::string_view::npos) {
        format.padded_digits = std::min(code.size(), most_padded_digits);
    }
    for (std::size_t at = 0; at < code.size(); ++at) {
        const char letter = code[at];
        if (letter == '\\' || letter == '_' || letter == '*') {
            ++at;
        } else if (letter == '"' || letter == '[') {
            const std::size_t end = code.find(letter == '"' ? '"' : ']', at + 1);
            if (end == std::string_view::npos) break;
            const std::string_view inside = code.substr(at + 1, end - at - 1);
            if (letter == '[' && inside.find_first_not_of("hms") == std::string_view::npos) {
                format.is_date = true;
            }
            at = end;
        } else if (letter == '%') {
            format.is_percent = true;
        } else if (std::string_view("dmyhs").find(letter) != std::string_view::npos) {
            format.is_date = true;
        }
    }
    return format;
}

}  // namespace

Styles::Styles(Part part) {
    const std::string source = part.source();
    std::map<std::size_t, NumberFormat> spelt_out;
    // The same elements also describe named styles and conditional formats.
    bool in_formats = false;
    bool in_cell_styles = false;
    const auto open = [&](const Tag& tag) {
        if (tag.name == "numFmts") in_formats = true;
        if (tag.name == "cellXfs") in_cell_styles = true;
        const std::size_t id = whole_number(tag["numFmtId"]).value_or(0);
        if (in_formats && tag.name == "numFmt")
            spelt_out[id] = format_of(lower_case(tag["formatCode"]));
        if (in_cell_styles && tag.name == "xf") {
            const auto found = spelt_out.find(id);
            formats_.push_back(found != spelt_out.end() ? found->second : built_in_format(id));
        }
        if (spelt_out.size() + formats_.size() > most_styles) {
            refuse_damaged(source, "it has too many styles");
        }
    };
    const auto close = [&](std::string_view name) {
        if (name == "numFmts") in_formats = false;
        if (name == "cellXfs") in_cell_styles = false;
    };
    read_xml(std::move(part), {open, close});
}

NumberFormat Styles::format(std::size_t style) const {
    return style < formats_.size() ? formats_[style] : NumberFormat{};
}

}  // namespace ingot::io::workbook
