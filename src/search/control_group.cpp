#include "search/control_group.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <fstream>
#include <limits>
#include <sstream>
#include <string>
#include <vector>

namespace ingot {
namespace {

namespace fs = std::filesystem;

/// Version 1 writes "no limit" as a number just below 2^63.
constexpr std::uint64_t unlimited = std::uint64_t{1} << 62U;

std::vector<std::string> split(std::istream&& text, char separator) {
    std::vector<std::string> parts;
    for (std::string part; std::getline(text, part, separator);) parts.push_back(part);
    return parts;
}

std::vector<std::string> lines_of(const fs::path& file) { return split(std::ifstream(file), '\n'); }

bool lists(const std::string& commas, const std::string& word) {
    return ("," + commas + ",").find("," + word + ",") != std::string::npos;
}

/// The mount table writes a space in a path as \040.
std::string unescaped(std::string path) {
    constexpr int octal = 8;
    for (std::size_t at = 0; at + 3 < path.size(); ++at) {
        if (path[at] != '\\') continue;
        int code = 0;
        std::from_chars(&path[at + 1], &path[at + 4], code, octal);
        path.replace(at, 4, 1, static_cast<char>(code));
    }
    return path;
}

struct Group {
    fs::path path;
    /// Version 2, which has one hierarchy for all controllers.
    bool unified = false;
};

/// A controller is in version 2 only if no hierarchy of version 1 has it.
std::optional<Group> own_group(const fs::path& root, const std::string& controller) {
    std::optional<Group> unified;
    // Each line is number:controllers:path.
    for (const std::string& line : lines_of(root / "proc/self/cgroup")) {
        const std::size_t first = line.find(':');
        const std::size_t second = line.find(':', first + 1);
        if (second == std::string::npos) continue;
        const std::string controllers = line.substr(first + 1, second - first - 1);
        if (lists(controllers, controller)) return Group{line.substr(second + 1), false};
        if (controllers.empty()) unified = Group{line.substr(second + 1), true};
    }
    return unified;
}

struct Mount {
    /// The group that the folder shows. In a container it is often the container's own.
    fs::path top;
    fs::path folder;
};

/// Where the controller's hierarchy is mounted; the usual place if the table does not say.
std::vector<Mount> mounts_of(const fs::path& root, const std::string& controller, bool unified) {
    std::vector<Mount> mounts;
    // Each line is: id parent device top folder options [tags...] - type source options.
    for (const std::string& line : lines_of(root / "proc/self/mountinfo")) {
        const auto words = split(std::istringstream(line), ' ');
        const auto dash = std::ranges::find(words, "-");
        if (dash - words.begin() < 6 || words.end() - dash < 4) continue;
        if (unified ? dash[1] == "cgroup2" : dash[1] == "cgroup" && lists(dash[3], controller)) {
            mounts.push_back({unescaped(words[3]), unescaped(words[4])});
        }
    }
    if (mounts.empty()) mounts.push_back({"/", "/sys/fs/cgroup/" + (unified ? "" : controller)});
    return mounts;
}

/// The folders of the process's group and of each visible group above it.
std::vector<fs::path> group_folders(const fs::path& root, const std::string& controller) {
    std::vector<fs::path> folders;
    const auto group = own_group(root, controller);
    if (!group) return folders;
    for (const Mount& mount : mounts_of(root, controller, group->unified)) {
        const fs::path below = group->path.lexically_relative(mount.top);
        // Some sandboxes call the group "/", whatever the mount calls it.
        const bool inside = !below.empty() && *below.begin() != "..";
        if (!inside && group->path != "/") continue;
        folders.push_back(root / mount.folder.relative_path());
        if (!inside || below == ".") continue;
        for (const fs::path& step : below) folders.push_back(folders.back() / step);
    }
    return folders;
}

/// The next word, unless it is "max", -1 or anything else that sets no limit.
std::optional<std::uint64_t> next_limit(std::istream& words) {
    std::int64_t number = 0;
    if (!(words >> number) || number < 0) return std::nullopt;
    const auto limit = static_cast<std::uint64_t>(number);
    return limit < unlimited ? std::optional(limit) : std::nullopt;
}

std::optional<std::uint64_t> limit_in(const fs::path& file) {
    std::ifstream words(file);
    return next_limit(words);
}

/// Version 1 also reports the limits of groups that a container cannot see.
std::optional<std::uint64_t> inherited_memory_limit(const fs::path& folder) {
    std::ifstream words(folder / "memory.stat");
    for (std::string word; words >> word;) {
        if (word == "hierarchical_memory_limit") return next_limit(words);
    }
    return std::nullopt;
}

std::optional<std::uint64_t> cores_of(std::optional<std::uint64_t> quota,
                                      std::optional<std::uint64_t> period) {
    if (!quota || !period || *period == 0) return std::nullopt;
    return std::max<std::uint64_t>(1, (*quota + *period - 1) / *period);
}

template <class Number>
void tighten(std::optional<Number>& least, std::optional<std::uint64_t> limit) {
    if (!limit) return;
    least = static_cast<Number>(
        std::min<std::uint64_t>(*limit, least.value_or(std::numeric_limits<Number>::max())));
}

}  // namespace

std::optional<std::size_t> group_memory_limit(const fs::path& root) {
    std::optional<std::size_t> bytes;
    for (const fs::path& folder : group_folders(root, "memory")) {
        tighten(bytes, limit_in(folder / "memory.max"));
        tighten(bytes, limit_in(folder / "memory.limit_in_bytes"));
        tighten(bytes, inherited_memory_limit(folder));
    }
    return bytes;
}

std::optional<unsigned> group_core_limit(const fs::path& root) {
    std::optional<unsigned> cores;
    for (const fs::path& folder : group_folders(root, "cpu")) {
        std::ifstream quota_and_period(folder / "cpu.max");
        const auto quota = next_limit(quota_and_period);
        tighten(cores, cores_of(quota, next_limit(quota_and_period)));
        tighten(cores, cores_of(limit_in(folder / "cpu.cfs_quota_us"),
                                limit_in(folder / "cpu.cfs_period_us")));
    }
    return cores;
}

}  // namespace ingot
