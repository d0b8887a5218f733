#pragma once

#include <cstddef>
#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ingot::io {

/// UTF-8 text from a file, made fit for one line of a terminal: control characters become '?', and
/// what lies past `limit` characters becomes "...".
std::string printable(std::string_view text, std::size_t limit = 60);

/// The first `most` of `count` names, with commas between them, and then such as "and 3 more".
std::string first_names(std::size_t count, std::size_t most,
                        const std::function<std::string(std::size_t)>& name_at);

/// The number of characters in UTF-8 text.
std::size_t count_characters(std::string_view text);

/// With ASCII letters in lower case, whatever the locale.
std::string lower_case(std::string_view text);

/// With ASCII in place of the full-width letters, digits and signs of East Asian keyboards.
std::string narrowed(std::string_view text);

constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }

constexpr bool is_capital(char byte) { return byte >= 'A' && byte <= 'Z'; }
constexpr bool is_letter(char byte) { return is_capital(byte) || (byte >= 'a' && byte <= 'z'); }

/// Removes a whole run of digits, if it has that many. `most` is at most 9.
std::optional<int> take_whole(std::string_view& text, std::size_t fewest, std::size_t most);

/// The runs of letters and digits. A capital after a small letter begins another, as in "BaseTime".
std::vector<std::string_view> words_of(std::string_view text);

/// Whether `word` is one of `words`, which have single spaces between them.
bool is_listed(std::string_view word, std::string_view words);

/// Removes the first of `prefixes` that `text` starts with; false if there is none.
bool take_any(std::string_view& text, std::initializer_list<std::string_view> prefixes);

/// Removes one leading tab or space, be it non-breaking, thin or of no width; false if none.
bool take_space(std::string_view& text);

/// Without such spaces at either end.
std::string_view trimmed(std::string_view text);

}  // namespace ingot::io
