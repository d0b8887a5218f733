#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

namespace ingot::io {

using DraftListener = std::function<void(const std::filesystem::path& draft)>;

/// As `ingot::replace_file`, but names its temporary file before creating it, so that a caller
/// that may be ended by a signal can remove it.
void replace_file(const std::filesystem::path& path, std::string_view bytes,
                  const DraftListener& before_draft);

}  // namespace ingot::io
