#include "io/replace_file.hpp"

#include <random>

#include <fmt/format.h>
#include <unistd.h>

#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "io/file.hpp"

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
            send(open(target_, "wb"), bytes);
            return;
        }
        const fs::path draft =
            target_.parent_path() / fmt::format(".ingot-{:08x}.tmp", std::random_device{}());
        before_draft(draft);
        const io::File file = open(draft, "wbx");
        std::error_code ignored;
        try {
            // Some file systems have no permissions to keep, which is no reason to fail.
            if (fs::exists(status_)) fs::permissions(draft, status_.permissions(), ignored);
            send(file, bytes);
            require(::fsync(::fileno(file.get())) == 0);
            require(std::rename(draft.c_str(), target_.c_str()) == 0);
        } catch (...) {
            fs::remove(draft, ignored);
            throw;
        }
    }

private:
    /// A pipe or a device is written to, never replaced.
    [[nodiscard]] bool is_stream() const { return fs::is_other(status_); }

    [[nodiscard]] io::File open(const fs::path& path, const char* mode) const {
        io::File file(std::fopen(path.c_str(), mode));
        require(file != nullptr);
        return file;
    }

    void send(const io::File& file, std::string_view bytes) const {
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
