#pragma once

#include <cstddef>

namespace ingot {

/// Asks the system to back a block of memory with huge pages, if it is large and the system has
/// them. That changes nothing but speed: a block of a million jobs otherwise takes 60,000 page
/// faults to fill.
void prefer_huge_pages(void* block, std::size_t bytes);

/// Reserves room in a vector or a string that is about to be filled.
template <class Container>
void reserve_to_fill(Container& container, std::size_t size) {
    container.reserve(size);
    prefer_huge_pages(container.data(), size * sizeof(typename Container::value_type));
}

}  // namespace ingot
