#include "tables/workbook/package.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include <fmt/format.h>
#include <zip.h>

#include "ingot/error.hpp"
#include "tables/limits.hpp"
#include "text/text.hpp"

namespace ingot::io::workbook {
namespace {

/// Real sheets pack about 10 to 1, and a run of one byte packs 1000 to 1.
constexpr std::uint64_t most_packing_ratio = 200;
constexpr std::uint64_t bytes_allowed_at_any_ratio = std::uint64_t{64} << 20U;

}  // namespace

void refuse_damaged(std::string_view source, std::string_view cause) {
    throw InputError(
        fmt::format("{}: the workbook is damaged: {}; open it in a spreadsheet and save it again",
                    source, cause));
}

Part::Part(std::string source, std::string path, zip_file* file, std::uint64_t size)
    : source_(std::move(source)),
      path_(std::move(path)),
      file_(file, zip_fclose),
      bytes_left_(size) {}

std::size_t Part::read(std::span<char> buffer) {
    const zip_int64_t count = zip_fread(file_.get(), buffer.data(), buffer.size());
    if (count < 0) refuse_damaged(source_, path_ + " cannot be unpacked");
    const auto size = static_cast<std::size_t>(count);
    if (size > bytes_left_) refuse_damaged(source_, path_ + " is larger than it claims");
    bytes_left_ -= size;
    return size;
}

Package::Package(std::string source, std::string bytes)
    : source_(std::move(source)), bytes_(std::move(bytes)), archive_(nullptr, zip_discard) {
    zip_source_t* memory = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
    if (memory == nullptr) throw std::bad_alloc();
    archive_.reset(zip_open_from_source(memory, ZIP_RDONLY, nullptr));
    if (!archive_) {
        zip_source_free(memory);
        refuse_damaged(source_, "it may have been cut short");
    }
}

std::int64_t Package::find(std::string path) const {
    const zip_int64_t index = zip_name_locate(archive_.get(), path.c_str(), ZIP_FL_NOCASE);
    std::ranges::replace(path, '/', '\\');
    return index >= 0 ? index : zip_name_locate(archive_.get(), path.c_str(), ZIP_FL_NOCASE);
}

bool Package::has(const std::string& path) const { return find(path) >= 0; }

std::vector<std::string> Package::paths() const {
    std::vector<std::string> paths;
    for (zip_int64_t k = 0; k < zip_get_num_entries(archive_.get(), 0); ++k) {
        if (const char* path = zip_get_name(archive_.get(), k, 0)) paths.emplace_back(path);
    }
    return paths;
}

Part Package::open(const std::string& path) {
    std::string shown = printable(path);
    zip_stat_t entry;
    const std::int64_t index = find(path);
    if (index < 0 ||
        zip_stat_index(archive_.get(), static_cast<zip_uint64_t>(index), 0, &entry) != 0) {
        refuse_damaged(source_, shown + " is missing");
    }
    count_unpacked(entry.size);
    if (entry.encryption_method != ZIP_EM_NONE) {
        throw InputError(source_ + ": it is protected by a password; save a copy without one");
    }
    zip_file* file = zip_fopen_index(archive_.get(), entry.index, 0);
    if (file == nullptr) refuse_damaged(source_, shown + " cannot be unpacked");
    return {source_, std::move(shown), file, entry.size};
}

void Package::count_unpacked(std::uint64_t size) {
    if (size > most_unpacked_bytes - unpacked_) {
        throw InputError(fmt::format(
            "{}: the workbook unpacks to more than the limit of {} MiB; save the jobs as CSV",
            source_, most_unpacked_bytes >> 20U));
    }
    unpacked_ += size;
    if (unpacked_ > bytes_allowed_at_any_ratio && unpacked_ / most_packing_ratio > bytes_.size()) {
        throw InputError(fmt::format(
            "{}: the workbook unpacks to {} MiB, over the limit of {} times its own size; "
            "save the jobs as CSV",
            source_, unpacked_ >> 20U, most_packing_ratio));
    }
}

}  // namespace ingot::io::workbook
