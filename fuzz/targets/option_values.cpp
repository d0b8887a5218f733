#include <cmath>

#include "study/values.hpp"
#include "targets/targets.hpp"
#include "text/number.hpp"

namespace ingot::fuzz {
namespace {

void check_number(std::string_view text) {
    const double value = study::number_value(text);
    expect(std::isfinite(value), "a number is finite");
    std::string written;
    io::append_number(written, value);
    expect(io::parse_number(written) == value, "a number that Ingot writes reads back");
}

void check_seconds(std::string_view text) {
    expect(study::seconds_value(text) >= 0, "seconds are not negative");
}

void check_size(std::string_view text) {
    expect(study::size_value(text) > 0, "a size is positive");
}

void check_count(std::string_view text) {
    const std::int64_t count = study::whole_value(text, 1, 4096);
    expect(count >= 1 && count <= 4096, "a whole number is within its range");
}

}  // namespace

bool option_values(std::string_view bytes) {
    bool accepted = false;
    for (const auto check : {check_number, check_seconds, check_size, check_count}) {
        try {
            check(bytes);
            accepted = true;
        } catch (const InputError& error) {
            expect(*error.what() != '\0', "a refusal has a cause");
        }
    }
    return accepted;
}

}  // namespace ingot::fuzz
