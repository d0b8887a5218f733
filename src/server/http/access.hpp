#pragma once

#include <string>
#include <string_view>
#include <vector>

// Who may use the workbench.

namespace ingot::server {

/// The secret in the workbench's address. It is kept in the user's folder for state, so that an
/// open page goes on after a restart. If that folder cannot be used, each run has its own.
std::string access_token(bool renews);

/// Takes as long whichever characters differ.
bool is_same_secret(std::string_view one, std::string_view other);

/// Whether the header `Host` has a numeric address, "localhost" or one of these names. Any other
/// name may be one that a foreign page has pointed at this computer.
bool is_own_host(std::string_view header, const std::vector<std::string>& names);

std::string name_of_this_computer();

}  // namespace ingot::server
