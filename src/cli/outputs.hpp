#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/command.hpp"
#include "report/documents.hpp"

namespace ingot::cli {

using report::Format;

/// Where an answer goes: the --output files, and standard output.
class Outputs {
public:
    /// The formats that --output accepts. With JSON among them, there are also --json and
    /// --verbose.
    explicit Outputs(std::vector<Format> formats = {Format::json, Format::csv, Format::svg,
                                                    Format::html, Format::xlsx})
        : formats_(std::move(formats)) {}

    void add_parameters(Usage& usage);

    /// Throws now what would otherwise be found only after the search.
    void check(const std::string& input_path) const;
    void check(const std::vector<std::string>& input_paths) const {
        for (const std::string& path : input_paths) check(path);
    }

    /// Writes the files, and prints the JSON document or else `summary`. Tries them all before it
    /// throws OutputError for those that failed.
    void deliver(const std::function<std::string(Format)>& render,
                 const std::function<std::string()>& summary) const;

    [[nodiscard]] bool is_verbose() const { return is_verbose_; }

    /// The first file of a format.
    [[nodiscard]] std::optional<std::string> path_of(Format format) const;
    [[nodiscard]] std::vector<std::string> paths() const;

private:
    struct File {
        std::string path;
        Format format;
    };

    void add_file(const std::string& path);
    /// Such as ".json, .csv or .svg".
    [[nodiscard]] std::string extensions() const;

    std::vector<Format> formats_;
    std::vector<File> files_;
    bool print_json_ = false;
    bool is_verbose_ = false;
};

/// Writes `bytes` to each path. Tries them all before it throws OutputError for those that failed.
void save_copies(const std::vector<std::string>& paths, std::string_view bytes);

/// The path's extension in lower case, such as ".csv".
std::string extension_of(const std::filesystem::path& path);

}  // namespace ingot::cli
