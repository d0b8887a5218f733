#pragma once

#include <array>
#include <memory>
#include <string_view>

#include <openssl/evp.h>

namespace ingot::io {

/// The SHA-512 digest of bytes that arrive in pieces.
class Sha512 {
public:
    using Digest = std::array<unsigned char, 64>;

    Sha512();
    void add(std::string_view bytes);
    /// Call once, after the last `add`.
    Digest finish();

private:
    std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> context_;
};

}  // namespace ingot::io
