#include <grp.h>
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <tuple>

#include "ingot/io.hpp"
#include "support/folder.hpp"
#include "support/refusal.hpp"

namespace ingot::io_test {
namespace {

namespace fs = std::filesystem;

class Files : public test::InFolder {
protected:
    void SetUp() override {
        InFolder::SetUp();
        file = folder / "out.csv";
    }

    [[nodiscard]] auto entries() const { return std::distance(fs::directory_iterator(folder), {}); }

    fs::path file;
};

/// Makes writes fail as on a full disk.
class FileSizeLimit {
public:
    explicit FileSizeLimit(rlim_t bytes) : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
        ::getrlimit(RLIMIT_FSIZE, &before_);
        const rlimit limit{bytes, before_.rlim_max};
        ::setrlimit(RLIMIT_FSIZE, &limit);
    }

    ~FileSizeLimit() {
        ::setrlimit(RLIMIT_FSIZE, &before_);
        std::signal(SIGXFSZ, handler_);
    }

private:
    void (*handler_)(int);
    rlimit before_{};
};

TEST_F(Files, WhatIsWrittenIsLoaded) {
    for (const std::size_t size : {200'000U, 65'536U, 1U, 0U}) {
        replace_file(file, std::string(size, 'x'));
        EXPECT_EQ(load(file).bytes, std::string(size, 'x'));
    }
    EXPECT_EQ(entries(), 1);
}

TEST_F(Files, AFailedWriteLeavesTheOldFileAndNothingElse) {
    replace_file(file, "old");
    const auto write_too_much = [&] {
        const FileSizeLimit limit(100);
        replace_file(file, std::string(1000, 'x'));
    };
    EXPECT_TRUE(refuses<OutputError>(write_too_much, {"cannot write", "out.csv"}));
    EXPECT_EQ(load(file).bytes, "old");
    EXPECT_EQ(entries(), 1);
}

TEST_F(Files, LinksAndPermissionsSurvive) {
    const fs::path link = folder / "link.csv";
    const fs::perms owner_only = fs::perms::owner_read | fs::perms::owner_write;
    fs::create_symlink("out.csv", link);
    replace_file(link, "old");
    fs::permissions(file, owner_only);
    replace_file(link, "new");
    EXPECT_TRUE(fs::is_symlink(link));
    EXPECT_EQ(load(file).bytes, "new");
    EXPECT_EQ(fs::status(file).permissions(), owner_only);
}

/// The owner, the group and the permissions.
using Access = std::tuple<uid_t, gid_t, mode_t>;

Access access_of(const fs::path& path) {
    struct stat status = {};
    ::stat(path.c_str(), &status);
    return {status.st_uid, status.st_gid, status.st_mode & 07777U};
}

/// Files of made-up users, which only root can set up.
class OwnedFiles : public Files {
protected:
    static constexpr uid_t owner = 5001;
    static constexpr uid_t writer = 5002;
    static constexpr gid_t team = 6001;
    static constexpr gid_t writers = 6002;

    void SetUp() override {
        Files::SetUp();
        fs::permissions(folder, fs::perms::all);
        replace_file(file, "old");
        if (::chown(file.c_str(), owner, team) != 0) GTEST_SKIP() << "needs to change owners";
    }

    /// Replaces the file in a process of the writer's, who is also in `group`.
    void replace_as_writer(gid_t group) const {
        const pid_t child = ::fork();
        if (child == 0) {
            if (::setgroups(1, &group) == 0 && ::setgid(writers) == 0 && ::setuid(writer) == 0) {
                replace_file(file, "new");
            }
            std::_Exit(0);
        }
        ::waitpid(child, nullptr, 0);
        EXPECT_EQ(load(file).bytes, "new");
    }
};

TEST_F(OwnedFiles, OwnerAndGroupSurvive) {
    for (const mode_t mode : {0640U, 06750U}) {
        ::chmod(file.c_str(), mode);
        replace_file(file, "new");
        EXPECT_EQ(access_of(file), Access(owner, team, mode));
    }
}

TEST_F(OwnedFiles, AMemberKeepsTheGroupAlone) {
    ::chmod(file.c_str(), 04660);
    replace_as_writer(team);
    EXPECT_EQ(access_of(file), Access(writer, team, 0660));
}

TEST_F(OwnedFiles, AnotherGroupGainsNothing) {
    ::chmod(file.c_str(), 0662);
    replace_as_writer(writers);
    EXPECT_EQ(access_of(file), Access(writer, writers, 0622));
}

/// A POSIX access list in which the owner and user 9 may read and write, and nobody else may.
constexpr std::array<std::uint16_t, 22> one_guest{2,      0,      1,  6, 0xFFFF, 0xFFFF, 2,  6,
                                                  9,      0,      4,  0, 0xFFFF, 0xFFFF, 16, 6,
                                                  0xFFFF, 0xFFFF, 32, 0, 0xFFFF, 0xFFFF};

TEST_F(Files, AnAccessListIsKeptAndNeverGained) {
    const char* const access = "system.posix_acl_access";
    replace_file(file, "old");
    if (::setxattr(folder.c_str(), "system.posix_acl_default", &one_guest, sizeof one_guest, 0) !=
        0) {
        GTEST_SKIP() << "needs a file system with access lists";
    }
    replace_file(file, "new");
    EXPECT_EQ(::getxattr(file.c_str(), access, nullptr, 0), -1);

    ::removexattr(folder.c_str(), "system.posix_acl_default");
    ::setxattr(file.c_str(), access, &one_guest, sizeof one_guest, 0);
    replace_file(file, "newer");
    std::array<std::uint16_t, one_guest.size()> kept{};
    ::getxattr(file.c_str(), access, &kept, sizeof kept);
    EXPECT_EQ(kept, one_guest);
}

TEST_F(Files, ADraftIsPrivateWhileItIsWritten) {
    replace_file(file, "old");
    ::chmod(file.c_str(), 0640);
    // The limit ends the process in the middle of its write, which leaves the draft as it was.
    const pid_t child = ::fork();
    if (child == 0) {
        const FileSizeLimit limit(100);
        std::signal(SIGXFSZ, [](int /*signal*/) { std::_Exit(0); });
        ::umask(0);
        replace_file(file, std::string(1000, 'x'));
        std::_Exit(0);
    }
    ::waitpid(child, nullptr, 0);
    ASSERT_EQ(entries(), 2);
    for (const fs::path& path : fs::directory_iterator(folder)) {
        EXPECT_EQ(std::get<2>(access_of(path)), path == file ? 0640U : 0600U);
    }
}

TEST_F(Files, BadDestinationsAreFoundWithoutWriting) {
    check_writable(file);
    EXPECT_EQ(entries(), 0);
    EXPECT_TRUE(refuses<OutputError>([&] { check_writable(folder); }, {"directory"}));
    EXPECT_TRUE(refuses<OutputError>([&] { check_writable(folder / "no/x.csv"); }, {"no/x.csv"}));
    fs::create_symlink("out.csv", file);
    EXPECT_TRUE(refuses<OutputError>([&] { check_writable(file); }, {"out.csv"}));
}

TEST_F(Files, UnreadableInputsAreNamed) {
    EXPECT_TRUE(refuses([&] { load(file); }, {"cannot read", "out.csv"}));
    EXPECT_TRUE(refuses([&] { load(folder); }, {"cannot read", "directory"}));
}

}  // namespace
}  // namespace ingot::io_test
