#include "generate/python_random.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <vector>

#include "text/sha512.hpp"

namespace ingot {
namespace {

/// The text and then its SHA-512, as one big-endian number, in words from the least significant.
std::vector<std::uint32_t> key_of(std::string_view seed) {
    io::Sha512 hash;
    hash.add(seed);
    const io::Sha512::Digest digest = hash.finish();
    std::vector<unsigned char> bytes(digest.rbegin(), digest.rend());
    bytes.insert(bytes.end(), seed.rbegin(), seed.rend());

    std::vector<std::uint32_t> key((bytes.size() + 3) / 4);
    for (std::size_t k = 0; k < bytes.size(); ++k) {
        key[k / 4] |= std::uint32_t{bytes[k]} << (8 * (k % 4));
    }
    return key;
}

/// A seed sequence that gives the Mersenne Twister the state of its authors' seeding by array.
/// The constants are theirs.
class ArraySeed {
public:
    using result_type = std::uint32_t;

    explicit ArraySeed(const std::vector<std::uint32_t>& key) {
        state_[0] = 19650218;
        for (std::uint32_t k = 1; k < size; ++k)
            state_[k] = spread(state_[k - 1]) * 1812433253U + k;
        for (std::size_t step = 0; step < std::max<std::size_t>(size, key.size()); ++step) {
            const auto word = static_cast<std::uint32_t>(step % key.size());
            stir(1664525U, key[word] + word);
        }
        for (std::size_t step = 1; step < size; ++step) stir(1566083941U, 0U - position_);
        state_[0] = 0x80000000U;
    }

    template <class Iterator>
    void generate(Iterator begin, Iterator end) const {
        std::copy_n(state_.begin(), end - begin, begin);
    }

private:
    static constexpr std::uint32_t size = std::mt19937::state_size;

    static std::uint32_t spread(std::uint32_t word) { return word ^ (word >> 30U); }

    void stir(std::uint32_t factor, std::uint32_t addend) {
        state_[position_] = (state_[position_] ^ (spread(state_[position_ - 1]) * factor)) + addend;
        if (++position_ < size) return;
        state_[0] = state_.back();
        position_ = 1;
    }

    std::array<std::uint32_t, size> state_{};
    std::uint32_t position_ = 1;
};

std::mt19937 engine_for(std::string_view seed) {
    ArraySeed state(key_of(seed));
    return std::mt19937(state);
}

}  // namespace

PythonRandom::PythonRandom(std::string_view seed) : engine_(engine_for(seed)) {}

double PythonRandom::uniform(double low, double high) {
    const std::uint64_t upper = engine_() >> 5U;
    const std::uint64_t lower = engine_() >> 6U;
    const double fraction = static_cast<double>((upper << 26U) | lower) * 0x1p-53;
    return low + (high - low) * fraction;
}

std::uint32_t PythonRandom::integer(std::uint32_t low, std::uint32_t high) {
    const std::uint32_t choices = high - low + 1;
    for (;;) {
        const auto draw = static_cast<std::uint32_t>(engine_() >> std::countl_zero(choices));
        if (draw < choices) return low + draw;
    }
}

std::vector<std::uint32_t> PythonRandom::sample(std::uint32_t size, std::uint32_t count) {
    // For a few out of more than this, Python draws again on a repeat instead of keeping a pool.
    constexpr std::uint32_t largest_pool = 21;
    std::vector<std::uint32_t> chosen;
    if (size > largest_pool && count < size) {
        while (chosen.size() < count) {
            const std::uint32_t draw = integer(0, size - 1);
            if (std::ranges::count(chosen, draw) == 0) chosen.push_back(draw);
        }
        return chosen;
    }
    std::vector<std::uint32_t> pool(size);
    std::iota(pool.begin(), pool.end(), 0U);
    for (; chosen.size() < count; pool.pop_back()) {
        std::swap(pool[integer(0, static_cast<std::uint32_t>(pool.size() - 1))], pool.back());
        chosen.push_back(pool.back());
    }
    return chosen;
}

}  // namespace ingot
