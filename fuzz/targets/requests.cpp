#include <simdjson.h>

#include "server/api/routes.hpp"
#include "targets/targets.hpp"

namespace ingot::fuzz {

bool requests(std::string_view bytes) {
    const std::size_t end = bytes.find('\n');
    const server::Route* route = server::find_route(bytes.substr(0, end));
    if (route == nullptr || end == std::string_view::npos) return false;
    std::string reply;
    simdjson::dom::parser parser;
    try {
        route->answer({bytes.substr(end + 1), [&](std::string_view part) { reply += part; },
                       std::size_t{2} << 30, 0.05});
    } catch (const InputError& error) {
        expect(reply.empty(), "a request is refused before any of its reply is sent");
        reply = server::error_line(error.what());
        expect(parser.parse(reply).is_object(), "a refusal is JSON");
        return false;
    }
    if (!route->content_type.ends_with("json")) return true;
    for (std::size_t first = 0, last = 0; first < reply.size(); first = last + 1) {
        last = std::min(reply.find('\n', first), reply.size());
        const std::string line = reply.substr(first, last - first);
        expect(line.empty() || parser.parse(line).is_object(), "each line is JSON");
    }
    return true;
}

}  // namespace ingot::fuzz
