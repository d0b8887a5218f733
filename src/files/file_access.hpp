#pragma once

#include <filesystem>

namespace ingot::io {

/// Gives the open file `draft`, which so far only its owner can use, the owner, group, permissions
/// and access list of `original`, as far as the process and the file system allow. At no step can
/// anyone else use the draft who cannot use the original. So if the group cannot be kept, the new
/// group and everyone else get only what both the old group and everyone else had.
///
/// Call it after the last write, which would clear the set-user-ID bit.
void copy_access(const std::filesystem::path& original, int draft);

}  // namespace ingot::io
