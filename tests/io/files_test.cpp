#include <gtest/gtest.h>
#include <sys/resource.h>

#include <csignal>
#include <cstdlib>

#include "ingot/io.hpp"
#include "io/refusal.hpp"

namespace ingot::io_test {
namespace {

namespace fs = std::filesystem;

class Files : public ::testing::Test {
protected:
    void SetUp() override {
        std::string pattern = fs::temp_directory_path() / "ingot-test-XXXXXX";
        ASSERT_NE(::mkdtemp(pattern.data()), nullptr);
        folder = pattern;
        file = folder / "out.csv";
    }

    void TearDown() override { fs::remove_all(folder); }

    [[nodiscard]] auto entries() const { return std::distance(fs::directory_iterator(folder), {}); }

    fs::path folder;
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
