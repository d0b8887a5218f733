// The entry points for libFuzzer. INGOT_FUZZ_TARGET picks the target.

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <string>

#include <fmt/format.h>

#include "targets/targets.hpp"

namespace {

const ingot::fuzz::Target* chosen = nullptr;

/// Replaces one number by a small or an extreme one. Changes to single bytes mostly break the
/// syntax, and so seldom reach the code behind a parser.
void change_a_number(std::string& text, std::minstd_rand& random) {
    const std::size_t first = text.find_first_of("0123456789", random() % (text.size() + 1));
    if (first == std::string::npos) return;
    const std::size_t begin = text.find_last_not_of("0123456789.e+-", first) + 1;
    const std::size_t end = text.find_first_not_of("0123456789.e+-", first);
    std::string number = std::to_string(random() % 10);
    if (random() % 2 == 0) number += fmt::format("e{}", static_cast<int>(random() % 633) - 324);
    if (random() % 8 == 0) number.insert(0, "-");
    text.replace(begin, end - begin, number);
}

}  // namespace

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t room);

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t room, unsigned seed) {
    std::minstd_rand random(seed);
    if (random() % 2 == 0) return LLVMFuzzerMutate(data, size, room);
    std::string text(data, data + size);
    change_a_number(text, random);
    return text.copy(reinterpret_cast<char*>(data), room);
}

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
    const char* const name = std::getenv("INGOT_FUZZ_TARGET");
    for (const ingot::fuzz::Target& target : ingot::fuzz::targets) {
        if (name != nullptr && target.name == name) chosen = &target;
    }
    if (chosen != nullptr) return 0;
    fmt::print(stderr, "Set INGOT_FUZZ_TARGET to the name of a folder in fuzz/corpus.\n");
    std::exit(2);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    chosen->run({reinterpret_cast<const char*>(data), size});
    return 0;
}
