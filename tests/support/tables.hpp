#pragma once

#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <vector>

#include "ingot/io.hpp"
#include "support/refusal.hpp"

// Reading job tables from text.

namespace ingot::io_test {

using Jobs = std::vector<Job>;

inline JobTable read(const std::string& text, const ReadOptions& options = {}) {
    return read_jobs({"jobs.csv", text}, options);
}

inline Jobs jobs(const std::string& text, const ReadOptions& options = {}) {
    return read(text, options).problem.jobs;
}

inline auto is_refused(const std::string& text, std::initializer_list<std::string_view> phrases,
                       const ReadOptions& options = {}) {
    return refuses([&] { read(text, options); }, phrases);
}

/// Whether the table gives those jobs, with a warning that has `phrase`; for no phrase, with none.
inline ::testing::AssertionResult warns(const std::string& text, const Jobs& expected,
                                        std::string_view phrase, const ReadOptions& options = {}) {
    const JobTable table = read(text, options);
    if (table.problem.jobs != expected)
        return ::testing::AssertionFailure() << "other jobs:\n" << to_csv(table.problem);
    if (phrase.empty() && table.warnings.empty()) return ::testing::AssertionSuccess();
    for (const std::string& warning : table.warnings) {
        if (!phrase.empty() && warning.find(phrase) != std::string::npos)
            return ::testing::AssertionSuccess();
    }
    return ::testing::AssertionFailure() << ::testing::PrintToString(table.warnings);
}

}  // namespace ingot::io_test
