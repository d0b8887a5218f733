#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "ingot/problem.hpp"

namespace ingot {

inline constexpr auto kind_names = std::to_array({"slab", "bloom", "billet", "round", "forging"});

inline constexpr auto shop_families =
    std::to_array<std::string_view>({"batch", "arrivals", "cooling", "windows", "chains", "plant"});

/// An instance of one of those families. The arguments are those of `generate`, and valid.
Problem draw_shop(std::string_view family, std::size_t count, std::int64_t seed, double growth,
                  std::size_t machines);

}  // namespace ingot
