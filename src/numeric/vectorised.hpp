#pragma once

/// Compiles a function for several instruction sets, and picks one when the program starts. The
/// build forbids fused multiply-adds and reordered sums, so all of them give the same bits.
/// The sanitizers cannot run the code that makes the choice.
#if defined(__x86_64__) && defined(__gnu_linux__) && !defined(__clang__) && \
    !defined(INGOT_SANITIZED)
#define INGOT_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define INGOT_VECTORISED
#endif
