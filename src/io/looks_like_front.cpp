#include <algorithm>
#include <array>

#include "ingot/io.hpp"
#include "io/text.hpp"

// A damaged front does not parse, so this goes by traces that no list of jobs has.

namespace ingot {
namespace {

constexpr std::string_view format_member = R"("format":"ingot-)";

/// The ASCII characters without white space, which also undoes byte-order marks and UTF-16.
std::string squeezed(std::string_view bytes) {
    std::string text;
    for (const char byte : bytes) {
        if (byte > ' ' && byte < '\x7F') text += byte;
    }
    return text;
}

/// For a front whose members were sorted, or whose "format" was lost.
bool has_members_of_a_front(std::string_view bytes) {
    constexpr auto members = std::to_array<std::string_view>(
        {R"("ingot-front")", R"("ingot-plan")", R"("format")", R"("stop_reason")",
         R"("lower_bound")", R"("method_reason")", R"("checksum")", R"("plans")"});
    const auto has = [&](std::string_view member) {
        return bytes.find(member) != std::string_view::npos;
    };
    return std::count_if(members.begin(), members.end(), has) >= 3 ||
           squeezed(bytes.substr(0, 64)).starts_with(R"({"checksum":")");
}

}  // namespace

bool looks_like_front(const Source& source) {
    const std::string head = squeezed(std::string_view(source.bytes).substr(0, 4096));
    if (head.empty()) return io::lower_case(source.name).ends_with(".json");
    if (head.find(format_member) != std::string::npos) return true;
    if (!head.starts_with('{')) return false;
    return format_member.starts_with(head.substr(1)) || has_members_of_a_front(source.bytes);
}

}  // namespace ingot
