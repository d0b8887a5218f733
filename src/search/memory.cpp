#include "search/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <optional>
#include <string>

#include "search/control_group.hpp"

namespace ingot {
namespace {

std::size_t page_size() { return static_cast<std::size_t>(sysconf(_SC_PAGESIZE)); }

/// The number at a position, from 0, in a file of numbers.
std::optional<std::size_t> read_number(const std::string& path, int position = 0) {
    std::ifstream file(path);
    std::size_t number = 0;
    for (int k = 0; k <= position; ++k) file >> number;
    return file ? std::optional(number) : std::nullopt;
}

std::size_t machine_available() {
    std::ifstream file("/proc/meminfo");
    std::string name;
    for (std::size_t kilobytes = 0; file >> name >> kilobytes;) {
        if (name == "MemAvailable:") return kilobytes * 1024;
        file.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
    }
    return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * page_size();
}

std::size_t left_of(std::size_t limit, std::size_t used) { return limit - std::min(limit, used); }

}  // namespace

std::size_t resident_memory() {
    if (const auto pages = read_number("/proc/self/statm", 1)) return *pages * page_size();
    // Without /proc the peak has to do. The BSDs count it in kilobytes, and macOS in bytes.
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return static_cast<std::size_t>(usage.ru_maxrss);
#else
    return static_cast<std::size_t>(usage.ru_maxrss) * 1024;
#endif
}

std::size_t available_memory() {
    std::size_t bytes = machine_available();
    if (const auto limit = group_memory_limit()) {
        bytes = std::min(bytes, left_of(*limit, resident_memory()));
    }
    if (rlimit space{}; getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY) {
        const std::size_t mapped = read_number("/proc/self/statm").value_or(0) * page_size();
        bytes = std::min(bytes, left_of(space.rlim_cur, mapped));
    }
    return bytes;
}

}  // namespace ingot
