#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <unistd.h>

#include <array>
#include <filesystem>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "server/http/access.hpp"
#include "server/http/serve.hpp"
#include "server/http/worker.hpp"
#include "server/limits.hpp"
#include "study/values.hpp"
#include "text/text.hpp"

namespace ingot::cli {
namespace {

constexpr const char* worker_option = "--answer-request";

/// Tries the programs that open an address on a desktop, and under Windows.
void open_in_browser(std::string address) {
    const char* const chosen = std::getenv("BROWSER");
    posix_spawn_file_actions_t actions;
    ::posix_spawn_file_actions_init(&actions);
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        ::posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
    ::posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
    // Ctrl-C here must not end the browser.
    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
    for (std::string program : {chosen != nullptr ? chosen : "", "wslview", "xdg-open"}) {
        const std::array<char*, 3> words{program.data(), address.data(), nullptr};
        if (pid_t process = 0;
            ::posix_spawnp(&process, words[0], &actions, &attributes, words.data(), environ) == 0)
            break;
    }
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&actions);
}

class OpenCommand final : public Command {
public:
    Usage usage() override {
        using Text = const std::string&;
        return {
            "open",
            "The workbench: plan a day in a browser",
            "  ingot open\n"
            "  ingot open forge.xlsx\n"
            "  ingot open --no-browser --listen 0.0.0.0 --port 8640",
            {{"FILE", "", "A workbook or a table to begin with; it is never changed",
              [this](Text path) { path_ = path; }},
             {"--no-browser", "", "Only print the address",
              [this](Text) { opens_browser_ = false; }},
             {"--port", "N",
              fmt::format("0 takes any free port (default: the first from {})", server::usual_port),
              [this](Text text) {
                  service_.port = static_cast<int>(study::whole_value(text, 0, 65535));
              }},
             {"--listen", "ADDRESS",
              "Serve other computers too, in plain HTTP (default: 127.0.0.1)",
              [this](Text text) { service_.address = text; }},
             {"--host", "NAME",
              "Another name under which this computer is reached; may be repeated",
              [this](Text name) { service_.host_names.push_back(name); },
              Parameter::Use::repeatable},
             {"--new-token", "", "Make a new address, so that the old one stops working",
              [this](Text) { renews_token_ = true; }}}};
    }

    void run() override {
        if (path_) {
            service_.file = load(*path_);
            service_.file->name =
                io::printable(std::filesystem::path(*path_).filename().string(), 200);
            if (service_.file->bytes.size() > server::most_request_bytes)
                throw InputError(fmt::format("{}: the workbench opens files of up to {} MB",
                                             service_.file->name,
                                             server::most_request_bytes >> 20));
        }
        service_.token = server::access_token(renews_token_);
        service_.worker_arguments = {"ingot", worker_option};
        server::serve(std::move(service_), [&](const std::string& address) {
            print(
                fmt::format("The workbench is at {}\nPress Ctrl-C to stop it. Your work stays in "
                            "the browser.\n",
                            address));
            if (opens_browser_) open_in_browser(address);
        });
    }

private:
    std::optional<std::string> path_;
    server::Service service_;
    bool opens_browser_ = true;
    bool renews_token_ = false;
};

}  // namespace

std::unique_ptr<Command> open_command() { return std::make_unique<OpenCommand>(); }

std::optional<int> run_as_worker(int argc, char** argv) {
    if (argc != 3 || std::string_view(argv[1]) != worker_option) return std::nullopt;
    return server::work_on_request(argv[2]);
}

}  // namespace ingot::cli
