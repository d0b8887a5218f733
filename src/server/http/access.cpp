#include "server/http/access.hpp"

#include <arpa/inet.h>
#include <fmt/format.h>
#include <nettle/memops.h>
#include <sys/random.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <system_error>

#include "text/text.hpp"

namespace ingot::server {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t token_bytes = 16;

std::string new_token() {
    std::array<unsigned char, token_bytes> bytes{};
    if (::getentropy(bytes.data(), bytes.size()) != 0)
        throw std::system_error(errno, std::generic_category(), "cannot make a token");
    return fmt::format("{:02x}", fmt::join(bytes, ""));
}

/// Empty unless there is one that only this user can enter.
fs::path private_folder() {
    const char* const state = std::getenv("XDG_STATE_HOME");
    const char* const home = std::getenv("HOME");
    const fs::path base = state != nullptr && *state != '\0' ? fs::path(state)
                          : home != nullptr                  ? fs::path(home) / ".local/state"
                                                             : fs::path();
    if (!base.is_absolute()) return {};
    std::error_code failure;
    fs::create_directories(base / "ingot", failure);
    fs::permissions(base / "ingot", fs::perms::owner_all, failure);
    return failure ? fs::path() : base / "ingot";
}

}  // namespace

std::string access_token(bool renews) {
    const fs::path folder = private_folder();
    if (folder.empty()) return new_token();
    std::string token;
    std::ifstream(folder / "token") >> token;
    if (!renews && token.size() == 2 * token_bytes &&
        token.find_first_not_of("0123456789abcdef") == std::string::npos)
        return token;
    token = new_token();
    std::ofstream(folder / "token") << token << '\n';
    return token;
}

bool is_same_secret(std::string_view one, std::string_view other) {
    return one.size() == other.size() && memeql_sec(one.data(), other.data(), one.size()) != 0;
}

bool is_own_host(std::string_view header, const std::vector<std::string>& names) {
    const bool is_bracketed = header.starts_with('[');
    const std::string host = io::lower_case(is_bracketed ? header.substr(1, header.find(']') - 1)
                                                         : header.substr(0, header.find(':')));
    in6_addr address{};
    return ::inet_pton(is_bracketed ? AF_INET6 : AF_INET, host.c_str(), &address) == 1 ||
           host == "localhost" || std::ranges::any_of(names, [&](const std::string& name) {
               return io::lower_case(name) == host;
           });
}

std::string name_of_this_computer() {
    std::array<char, 256> name{};
    return ::gethostname(name.data(), name.size() - 1) == 0 ? name.data() : "localhost";
}

}  // namespace ingot::server
