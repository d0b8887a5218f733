#pragma once

#include <optional>
#include <string_view>

namespace ingot::io {

/// A number as people type it: "0,5", "1 234.5", "1'234", "1e-3", "5%", "1/99", "10 1/2" or "$12".
struct TypedNumber {
    double value = 0;
    /// The decimal mark that `value` takes for granted; 0 if either gives the same.
    char mark = 0;
    /// For such as "1,234": the value if the mark groups thousands instead.
    std::optional<double> if_grouping;
    /// Whether it has a sign for per cent or per mille.
    bool percent = false;
    /// The sign or code before or after it, within the text that was read.
    std::string_view currency = {};  // NOLINT(readability-redundant-member-init)
};

/// For such as "$", "zł" or "EUR", in any letter case.
bool is_currency(std::string_view word);

/// The finite number that the whole of `text` spells. Given a `decimal` mark, the other mark can
/// only group thousands, and the result is never in doubt.
std::optional<TypedNumber> read_typed_number(std::string_view text,
                                             std::optional<char> decimal = std::nullopt);

}  // namespace ingot::io
