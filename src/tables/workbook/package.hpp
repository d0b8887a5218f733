#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

struct zip;
struct zip_file;

namespace ingot::io::workbook {

/// Throws the InputError for a workbook that no spreadsheet would have written.
[[noreturn]] void refuse_damaged(std::string_view source, std::string_view cause);

/// One file of a package, unpacked piece by piece. It must not outlive the package.
class Part {
public:
    /// Fills the start of `buffer`, and returns how much of it; 0 at the end.
    /// Throws InputError for a wrong checksum, or more bytes than the package declared.
    std::size_t read(std::span<char> buffer);

    [[nodiscard]] const std::string& source() const { return source_; }
    [[nodiscard]] const std::string& path() const { return path_; }

private:
    friend class Package;
    Part(std::string source, std::string path, zip_file* file, std::uint64_t size);

    std::string source_;
    std::string path_;
    std::unique_ptr<zip_file, int (*)(zip_file*)> file_;
    std::uint64_t bytes_left_;
};

/// The zip archive that holds a workbook's parts. Paths are matched in any letter case, and with
/// slashes either way.
class Package {
public:
    /// `source` names the file in messages. Throws InputError if the archive is damaged.
    Package(std::string source, std::string bytes);
    Package(const Package&) = delete;
    Package& operator=(const Package&) = delete;

    [[nodiscard]] const std::string& source() const { return source_; }
    [[nodiscard]] bool has(const std::string& path) const;
    [[nodiscard]] std::vector<std::string> paths() const;

    /// Throws InputError, before anything is unpacked, if the part is missing or too large.
    Part open(const std::string& path);

    /// Counts `size` more bytes as unpacked. Throws InputError past the limits.
    void count_unpacked(std::uint64_t size);

private:
    /// The index of a part; negative if there is none.
    [[nodiscard]] std::int64_t find(std::string path) const;

    std::string source_;
    std::string bytes_;
    std::unique_ptr<zip, void (*)(zip*)> archive_;
    /// Counted over all parts, so that many small ones cannot evade the limits.
    std::uint64_t unpacked_ = 0;
};

}  // namespace ingot::io::workbook
