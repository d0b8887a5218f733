#include <gtest/gtest.h>

#include <filesystem>

#include "ingot/io.hpp"
#include "targets/targets.hpp"

namespace ingot::fuzz {
namespace {

TEST(FuzzCorpus, EveryTargetKeepsItsPromises) {
    const std::filesystem::path corpus = INGOT_SOURCE_DIR "/fuzz/corpus";
    for (const Target& target : targets) {
        int accepted = 0;
        for (const auto& file : std::filesystem::directory_iterator(corpus / target.name)) {
            const std::string bytes = load(file.path()).bytes;
            EXPECT_NO_THROW(accepted += target.run(bytes) ? 1 : 0) << file.path();
        }
        // A target that refuses everything has stopped reaching its parser.
        EXPECT_GT(accepted, 0) << target.name;
    }
}

}  // namespace
}  // namespace ingot::fuzz
