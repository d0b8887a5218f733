#include "cli/console.hpp"

#include <cstdio>
#include <new>
#include <string>

#include "files/file.hpp"
#include "ingot/error.hpp"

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

void complain_of(const std::exception& error) {
    const std::string_view cause = error.what();
    print_aside("ingot: error: ");
    if (dynamic_cast<const std::bad_alloc*>(&error) != nullptr) {
        print_aside("out of memory; allow the process more, or use fewer jobs or --threads");
    } else if (cause.starts_with("pthread_create")) {
        print_aside("out of memory or processes for another thread; try --threads 1");
    } else {
        print_aside(cause);
    }
    print_aside("\n");
}

}  // namespace ingot::cli
