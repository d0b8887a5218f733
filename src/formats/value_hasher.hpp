#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "ingot/point.hpp"
#include "text/sha512.hpp"

namespace ingot::io {

/// Hashes values in an encoding that is the same on every machine.
class ValueHasher {
public:
    void integer(std::uint64_t value) {
        std::array<char, 8> bytes{};
        for (std::size_t k = 0; k < bytes.size(); ++k)
            bytes[k] = static_cast<char>(value >> (8 * k));
        hash_.add({bytes.data(), bytes.size()});
    }

    /// Adding zero turns -0, which the file does not keep, into 0.
    void number(double value) { integer(std::bit_cast<std::uint64_t>(value + 0.0)); }

    void text(std::string_view value) {
        integer(value.size());
        hash_.add(value);
    }

    void points(const std::vector<Point>& polyline) {
        integer(polyline.size());
        for (const Point& point : polyline) {
            number(point.resource);
            number(point.time);
        }
    }

    void indices(const std::vector<std::uint32_t>& jobs) {
        integer(jobs.size());
        for (const std::uint32_t job : jobs) integer(job);
    }

    std::string finish() {
        constexpr std::ptrdiff_t bytes_kept = 16;
        const Sha512::Digest digest = hash_.finish();
        return fmt::format("{:02x}", fmt::join(digest.begin(), digest.begin() + bytes_kept, ""));
    }

private:
    Sha512 hash_;
};

}  // namespace ingot::io
