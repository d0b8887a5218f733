#pragma once

#include <cerrno>
#include <cstdio>
#include <memory>
#include <string>
#include <system_error>

namespace ingot::io {

struct CloseFile {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

using File = std::unique_ptr<std::FILE, CloseFile>;

/// The system's words for the failure of the last call.
inline std::string system_cause() { return std::generic_category().message(errno); }

}  // namespace ingot::io
