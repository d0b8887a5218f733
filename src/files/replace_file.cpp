#include "files/replace_file.hpp"

#include <random>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "files/file.hpp"
#include "files/file_access.hpp"
#include "ingot/error.hpp"
#include "ingot/io.hpp"

namespace ingot {
namespace {

namespace fs = std::filesystem;

/// The file that a path leads to, which need not exist yet.
class Destination {
public:
    explicit Destination(const fs::path& path) : name_(path.string()), target_(path) {
        std::error_code error;
        status_ = fs::status(path, error);
        if (!fs::status_known(status_)) refuse(error.message());
        if (fs::is_directory(status_)) refuse("it is a directory");
        // Renaming would succeed over a read-only file, against its owner's wish.
        if (fs::exists(status_)) require(::access(path.c_str(), W_OK) == 0);
        // A loop of links has failed above, so this ends.
        while (!is_stream() && fs::is_symlink(target_, error)) {
            target_ = target_.parent_path() / fs::read_symlink(target_);
        }
    }

    void check_folder() const {
        if (is_stream()) return;
        const fs::path folder = target_.parent_path() / ".";
        require(::access(folder.c_str(), W_OK | X_OK) == 0);
    }

    void write(std::string_view bytes, const io::DraftListener& before_draft) const {
        if (is_stream()) {
            send(io::File(std::fopen(target_.c_str(), "wb")), bytes);
            return;
        }
        const fs::path draft =
            target_.parent_path() / fmt::format(".ingot-{:08x}.tmp", std::random_device{}());
        before_draft(draft);
        // Whoever opens a file keeps it open, so a replacement is private from its first moment.
        const mode_t mode =
            fs::exists(status_) ? static_cast<mode_t>(status_.permissions()) & 0600U : 0666U;
        const int descriptor = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        require(descriptor >= 0);
        const io::File file(::fdopen(descriptor, "wb"));
        try {
            send(file, bytes);
            if (fs::exists(status_)) io::copy_access(target_, descriptor);
            require(::fsync(descriptor) == 0);
            require(std::rename(draft.c_str(), target_.c_str()) == 0);
        } catch (...) {
            if (!file) ::close(descriptor);
            std::error_code ignored;
            fs::remove(draft, ignored);
            throw;
        }
    }

private:
    /// A pipe or a device is written to, never replaced.
    [[nodiscard]] bool is_stream() const { return fs::is_other(status_); }

    void send(const io::File& file, std::string_view bytes) const {
        require(file != nullptr);
        require(bytes.empty() || std::fwrite(bytes.data(), bytes.size(), 1, file.get()) == 1);
        require(std::fflush(file.get()) == 0);
    }

    void require(bool succeeded) const {
        if (!succeeded) refuse(io::system_cause());
    }

    [[noreturn]] void refuse(std::string_view cause) const {
        throw OutputError(fmt::format("cannot write {}: {}", name_, cause));
    }

    std::string name_;
    fs::path target_;
    fs::file_status status_;
};

}  // namespace

void io::replace_file(const std::filesystem::path& path, std::string_view bytes,
                      const DraftListener& before_draft) {
    Destination(path).write(bytes, before_draft);
}

void replace_file(const std::filesystem::path& path, std::string_view bytes) {
    io::replace_file(path, bytes, [](const fs::path& /*draft*/) {});
}

void check_writable(const std::filesystem::path& path) { Destination(path).check_folder(); }

}  // namespace ingot
