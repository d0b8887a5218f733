#include "cli/outputs.hpp"

#include <map>

#include <fmt/format.h>

#include "cli/console.hpp"
#include "ingot/error.hpp"
#include "io/text.hpp"

namespace ingot::cli {

std::string extension_of(const std::filesystem::path& path) {
    return io::lower_case(path.extension().string());
}

void Outputs::add_parameters(Usage& usage) {
    usage.parameters.insert(
        usage.parameters.end(),
        {
            {"--output", "FILE", "Also write a .json or .csv file; may be repeated",
             [this](const std::string& path) { add_file(path); }, Parameter::Use::repeatable},
            {"--json", "", "Print the JSON document instead of the summary",
             [this](const std::string&) { print_json_ = true; }},
        });
}

void Outputs::add_file(const std::string& path) {
    const std::string extension = extension_of(path);
    if (extension != ".json" && extension != ".csv") {
        throw InputError(fmt::format("\"{}\" must end in .json or .csv", path));
    }
    files_.push_back({path, extension == ".json" ? Format::json : Format::csv});
}

void Outputs::check(const std::string& input_path) const {
    // Standard input may be redirected from the very file that is to be written.
    const std::filesystem::path input = input_path == "-" ? "/dev/stdin" : input_path;
    for (const File& file : files_) {
        std::error_code not_comparable;
        if (std::filesystem::equivalent(file.path, input, not_comparable)) {
            throw InputError(fmt::format(
                "--output {} would overwrite the input; choose another name", file.path));
        }
        check_writable(file.path);
    }
}

std::optional<std::string> Outputs::json_path() const {
    for (const File& file : files_) {
        if (file.format == Format::json) return file.path;
    }
    return std::nullopt;
}

void Outputs::deliver_rendered(const std::function<std::string(Format)>& render,
                               const std::function<std::string()>& summary) const {
    std::map<Format, std::string> documents;
    const auto document = [&](Format format) -> const std::string& {
        const auto [entry, is_new] = documents.try_emplace(format);
        if (is_new) entry->second = render(format);
        return entry->second;
    };

    // The search may have been long, so one file that fails does not cost the others.
    std::vector<std::string> failures;
    for (const File& file : files_) {
        try {
            replace_file(file.path, document(file.format));
        } catch (const OutputError& error) {
            failures.emplace_back(error.what());
        }
    }
    if (!failures.empty()) throw OutputError(fmt::format("{}", fmt::join(failures, "\n")));

    if (print_json_) {
        print(document(Format::json));
    } else {
        print(summary());
    }
}

}  // namespace ingot::cli
