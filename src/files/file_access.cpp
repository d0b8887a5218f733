#include "files/file_access.hpp"

#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <linux/limits.h>
#include <linux/posix_acl.h>
#include <linux/posix_acl_xattr.h>
#include <sys/xattr.h>
#endif

#include <optional>
#include <vector>

namespace ingot::io {
namespace {

constexpr auto same_owner = static_cast<uid_t>(-1);
constexpr auto same_group = static_cast<gid_t>(-1);

/// Copies a POSIX access list, and returns the permissions that go with it: there, the group's
/// bits are a mask over the list. Without a list it returns nothing, and the draft loses any that
/// it took from its folder.
std::optional<mode_t> copy_list([[maybe_unused]] const std::filesystem::path& original,
                                [[maybe_unused]] int draft, [[maybe_unused]] mode_t mode,
                                [[maybe_unused]] bool group_kept) {
#ifdef __linux__
    constexpr const char* name = "system.posix_acl_access";
    constexpr std::size_t header = sizeof(posix_acl_xattr_header);
    constexpr std::size_t entry = sizeof(posix_acl_xattr_entry);
    std::vector<unsigned char> list(XATTR_SIZE_MAX);
    const ssize_t size = ::getxattr(original.c_str(), name, list.data(), list.size());
    if (size > 0) {
        list.resize(static_cast<std::size_t>(size));
        // An entry starts with its tag and its permissions, of two little-endian bytes each.
        mode_t shared = mode & (mode >> 3U) & S_IRWXO;
        for (std::size_t at = header; !group_kept && at + entry <= list.size(); at += entry) {
            if (list[at] == ACL_GROUP_OBJ || list[at] == ACL_GROUP) shared &= list[at + 2];
        }
        for (std::size_t at = header; !group_kept && at + entry <= list.size(); at += entry) {
            if (list[at] == ACL_GROUP_OBJ || list[at] == ACL_OTHER) {
                list[at + 2] = static_cast<unsigned char>(shared);
            }
        }
        if (::fsetxattr(draft, name, list.data(), list.size(), 0) != 0) return mode & S_IRWXU;
        return group_kept ? mode : (mode & (S_IRWXU | S_IRWXG)) | shared;
    }
    ::fremovexattr(draft, name);
#endif
    return std::nullopt;
}

mode_t for_another_group(mode_t mode) {
    const mode_t shared = mode & (mode >> 3U) & S_IRWXO;
    return (mode & S_IRWXU) | (shared << 3U) | shared;
}

}  // namespace

void copy_access(const std::filesystem::path& original, int draft) {
    struct stat old = {};
    struct stat made = {};
    if (::stat(original.c_str(), &old) != 0 || ::fstat(draft, &made) != 0) return;

    // The group comes before the permissions, which would otherwise admit the wrong one. The owner
    // comes after them, since only an owner may set them. Some file systems have none of these to
    // keep, which is no reason to fail.
    const bool group_kept =
        made.st_gid == old.st_gid || ::fchown(draft, same_owner, old.st_gid) == 0;
    const mode_t wanted = old.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO);
    const mode_t mode = copy_list(original, draft, wanted, group_kept)
                            .value_or(group_kept ? wanted : for_another_group(wanted));
    ::fchmod(draft, mode);
    const bool owner_kept =
        made.st_uid == old.st_uid || ::fchown(draft, old.st_uid, same_group) == 0;

    // A change of owner clears these bits, and they must not pass to another owner or group.
    const mode_t special =
        old.st_mode & (S_ISVTX | (owner_kept ? S_ISUID : 0U) | (group_kept ? S_ISGID : 0U));
    if (special != 0) ::fchmod(draft, mode | special);
}

}  // namespace ingot::io
