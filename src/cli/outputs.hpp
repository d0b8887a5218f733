#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "ingot/io.hpp"

namespace ingot::cli {

/// Where an answer goes: the --output files, and standard output.
class Outputs {
public:
    void add_parameters(Usage& usage);

    /// Throws now what would otherwise be found only after the search.
    void check(const std::string& input_path) const;

    /// Writes the files, and prints the JSON document or else `summary`. Tries them all before it
    /// throws OutputError for those that failed.
    template <class Answer>
    void deliver(const Answer& answer, const std::function<std::string()>& summary) const {
        deliver_rendered(
            [&](Format format) {
                return format == Format::json ? to_json(answer) : to_csv(answer);
            },
            summary);
    }

    /// The first file that holds the JSON document.
    [[nodiscard]] std::optional<std::string> json_path() const;

private:
    enum class Format { json, csv };

    struct File {
        std::string path;
        Format format;
    };

    void add_file(const std::string& path);
    void deliver_rendered(const std::function<std::string(Format)>& render,
                          const std::function<std::string()>& summary) const;

    std::vector<File> files_;
    bool print_json_ = false;
};

/// Writes `bytes` to each path. Tries them all before it throws OutputError for those that failed.
void save_copies(const std::vector<std::string>& paths, std::string_view bytes);

/// The path's extension in lower case, such as ".csv".
std::string extension_of(const std::filesystem::path& path);

}  // namespace ingot::cli
