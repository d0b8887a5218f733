#include <algorithm>
#include <array>

#include "ingot/io.hpp"
#include "text/sniff.hpp"
#include "text/text.hpp"

// A damaged front does not parse, so this goes by traces that no list of jobs has.

namespace ingot {
namespace {

constexpr std::string_view format_member = R"("format":"ingot-)";

/// For a front whose members were sorted, or whose "format" was lost.
bool has_members_of_a_front(std::string_view bytes) {
    constexpr auto members = std::to_array<std::string_view>(
        {R"("ingot-front")", R"("ingot-plan")", R"("format")", R"("stop_reason")",
         R"("lower_bound")", R"("method_reason")", R"("checksum")", R"("plans")"});
    const auto has = [&](std::string_view member) {
        return bytes.find(member) != std::string_view::npos;
    };
    return std::count_if(members.begin(), members.end(), has) >= 3 ||
           io::visible_head(bytes).starts_with(R"({"checksum":")");
}

}  // namespace

bool looks_like_front(const Source& source) {
    const std::string head = io::visible_head(source.bytes);
    if (head.empty()) return io::lower_case(source.name).ends_with(".json");
    if (io::is_zip(source.bytes)) return false;
    if (head.find(format_member) != std::string::npos) return true;
    if (!head.starts_with('{')) return false;
    return format_member.starts_with(head.substr(1)) || has_members_of_a_front(source.bytes);
}

}  // namespace ingot
