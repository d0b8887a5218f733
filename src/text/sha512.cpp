#include "text/sha512.hpp"

#include "ingot/error.hpp"

namespace ingot::io {
namespace {

void require(bool succeeded) {
    if (!succeeded) throw Error("the OpenSSL library could not compute a SHA-512 digest");
}

}  // namespace

Sha512::Sha512() : context_(EVP_MD_CTX_new(), EVP_MD_CTX_free) {
    require(context_ && EVP_DigestInit_ex(context_.get(), EVP_sha512(), nullptr) == 1);
}

void Sha512::add(std::string_view bytes) {
    require(EVP_DigestUpdate(context_.get(), bytes.data(), bytes.size()) == 1);
}

Sha512::Digest Sha512::finish() {
    Digest digest{};
    require(EVP_DigestFinal_ex(context_.get(), digest.data(), nullptr) == 1);
    return digest;
}

}  // namespace ingot::io
