#include "report/page/head.hpp"

#include <fmt/format.h>

#include "report/page/files.hpp"

namespace ingot::page {

std::string head(std::string_view title, Scripts scripts) {
    return fmt::format(
        fmt::runtime(files::head_html), fmt::arg("title", title),
        fmt::arg("style", files::page_css),
        fmt::arg("scripts", scripts == Scripts::own ? "script-src 'unsafe-inline'; " : ""));
}

}  // namespace ingot::page
