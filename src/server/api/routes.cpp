#include "server/api/routes.hpp"

#include <algorithm>
#include <array>

#include "formats/json_writer.hpp"
#include "text/decode.hpp"
#include "text/text.hpp"

namespace ingot::server {

std::span<const Route> routes() {
    constexpr std::string_view json = "application/json";
    constexpr std::string_view workbook =
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    static constexpr auto all =
        std::to_array<Route>({{"import", json, import_file},
                              {"search", lines_of_json, search_draft},
                              {"explain", lines_of_json, explain_job},
                              {"fit", json, show_fit},
                              {"compare", json, compare_fronts},
                              {"study", workbook, save_study},
                              {"workbook", workbook, save_workbook},
                              {"page", "application/octet-stream", save_page}});
    return all;
}

const Route* find_route(std::string_view name) {
    const auto found = std::ranges::find(routes(), name, &Route::name);
    return found == routes().end() ? nullptr : &*found;
}

std::string error_line(std::string_view message) {
    io::JsonWriter json(message.size());
    json.raw(R"({"event": "error")").field("message");
    return json.text(io::is_utf8(message) ? std::string(message) : io::printable(message, 2000))
        .raw("}\n")
        .take();
}

}  // namespace ingot::server
