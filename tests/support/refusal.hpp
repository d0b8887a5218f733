#pragma once

#include <gtest/gtest.h>

#include <initializer_list>
#include <string>
#include <string_view>

#include "ingot/error.hpp"

namespace ingot::io_test {

/// Succeeds if `action` throws an `Expected` whose message holds all of `phrases`, in order.
template <class Expected = InputError, class Action>
::testing::AssertionResult refuses(const Action& action,
                                   std::initializer_list<std::string_view> phrases) {
    try {
        action();
    } catch (const Expected& error) {
        const std::string_view message = error.what();
        std::size_t from = 0;
        for (const std::string_view phrase : phrases) {
            from = message.find(phrase, from);
            if (from == std::string_view::npos) {
                return ::testing::AssertionFailure() << "no '" << phrase << "' in: " << message;
            }
        }
        return ::testing::AssertionSuccess();
    }
    return ::testing::AssertionFailure() << "nothing was thrown";
}

}  // namespace ingot::io_test
