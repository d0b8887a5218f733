#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include <nettle/sha2.h>

namespace ingot::io {

/// The SHA-512 digest of bytes that arrive in pieces.
class Sha512 {
public:
    using Digest = std::array<std::uint8_t, SHA512_DIGEST_SIZE>;

    Sha512() { sha512_init(&context_); }

    void add(std::string_view bytes) {
        sha512_update(&context_, bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data()));
    }

    /// Call once, after the last `add`.
    Digest finish() {
        Digest digest{};
        sha512_digest(&context_, digest.size(), digest.data());
        return digest;
    }

private:
    sha512_ctx context_{};
};

}  // namespace ingot::io
