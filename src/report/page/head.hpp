#pragma once

#include <string>
#include <string_view>

namespace ingot::page {

enum class Scripts { none, own };

/// All of a page before its body. `title` is markup. The page can load nothing from elsewhere.
std::string head(std::string_view title, Scripts scripts);

}  // namespace ingot::page
