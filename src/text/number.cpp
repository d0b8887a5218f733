#include "text/number.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include <fmt/compile.h>
#include <fmt/format.h>

#include "ingot/error.hpp"
#include "text/text.hpp"

namespace ingot::io {
namespace {

std::errc scan(std::string_view text, double& value) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return stop == text.data() + text.size() ? error : std::errc::invalid_argument;
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
    double value = 0;
    if (scan(text, value) != std::errc{} || !std::isfinite(value)) return std::nullopt;
    return value;
}

std::optional<std::size_t> whole_number(std::string_view text) {
    std::size_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
    return value;
}

std::string why_not_a_number(std::string_view text) {
    if (text.empty()) return "is empty, but must be a number";
    double value = 0;
    const std::errc error = scan(text, value);
    const char* cause = "is not a number such as 12, 0.5 or 1e-3";
    if (error == std::errc{}) cause = "is not a finite number";
    if (error == std::errc::result_out_of_range) cause = "is too large or too close to zero";
    return fmt::format("\"{}\" {}", printable(text), cause);
}

void append_number(std::string& out, double value) {
    if (!std::isfinite(value)) {
        throw InputError(fmt::format("{} cannot be written: it is not a finite number", value));
    }
    std::array<char, 32> digits{};
    // Adding zero turns -0 into 0.
    const char* const end = fmt::format_to(digits.data(), FMT_COMPILE("{}"), value + 0.0);
    out.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

std::string number_text(double value) {
    const double size = std::abs(value);
    if (size >= 1e5 && size < 1e15) return fmt::format("{:.0f}", value);
    return fmt::format("{:.6g}", value + 0.0);
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace ingot::io
