#include "cli/console.hpp"

#include <cstdio>
#include <string>

#include "ingot/error.hpp"
#include "io/file.hpp"

namespace ingot::cli {
namespace {

void print_message(std::string_view label, std::string_view message) {
    std::string text = "ingot: " + std::string(label) + ": ";
    for (const char character : message) {
        text += character;
        if (character == '\n') text += "  ";
    }
    print_aside(text + '\n');
}

}  // namespace

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() ||
        std::fflush(stdout) != 0) {
        throw OutputError("cannot write standard output: " + io::system_cause());
    }
}

void print_aside(std::string_view text) {
    static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
}

void warn(std::string_view message) { print_message("warning", message); }

void complain(std::string_view message) { print_message("error", message); }

}  // namespace ingot::cli
