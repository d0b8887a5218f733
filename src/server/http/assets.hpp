#pragma once

#include <string_view>

// The files that the workbench is made of. cmake/workbench.cmake builds and embeds them.

namespace ingot::server::assets {

extern const std::string_view index_html;
extern const std::string_view app_js;
extern const std::string_view app_css;
extern const std::string_view forge_xlsx;

}  // namespace ingot::server::assets
