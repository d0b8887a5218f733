#include "model/large_buffers.hpp"

#include <sys/mman.h>

#include <memory>

namespace ingot {

void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t huge_page = std::size_t{2} << 20;
    // The advice must lie within the block, and is not worth a system call for a page or two.
    if (std::align(huge_page, 2 * huge_page, block, bytes) != nullptr)
        ::madvise(block, bytes - bytes % huge_page, MADV_HUGEPAGE);
#endif
}

}  // namespace ingot
