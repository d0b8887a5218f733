#include <limits>

#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/layout.hpp"
#include "cli/outputs.hpp"
#include "cli/process.hpp"
#include "cli/values.hpp"
#include "ingot/error.hpp"
#include "ingot/generate.hpp"
#include "ingot/io.hpp"

namespace ingot::cli {
namespace {

class GenerateCommand final : public Command {
public:
    Usage usage() override {
        using Seeds = std::numeric_limits<std::int64_t>;
        return {
            "generate",
            "A benchmark instance, as a job table",
            "  ingot generate random 100 --seed 7 > jobs.csv\n"
            "  ingot generate common-rate 1000 --growth 20 --output jobs.csv\n\n" +
                paragraph("Families:", fmt::format("{}", fmt::join(families(), ", "))),
            {
                {"FAMILY", "", "One of the families below",
                 [this](const std::string& text) { family_ = text; }, Parameter::Use::required},
                {"N", "", "The number of jobs",
                 [this](const std::string& text) {
                     count_ = static_cast<std::size_t>(whole_value(text, 1, max_generated_jobs));
                 },
                 Parameter::Use::required},
                {"--seed", "K", "The same seed gives the same jobs (default 1)",
                 [this](const std::string& text) {
                     seed_ = whole_value(text, Seeds::min(), Seeds::max());
                 }},
                {"--growth", "G", "About the product of all 1 + deterioration (default 4)",
                 [this](const std::string& text) { growth_ = number_value(text); }},
                {"--output", "FILE", "Write a .csv file instead of standard output",
                 [this](const std::string& path) { add_file(path); }, Parameter::Use::repeatable},
            }};
    }

    void run() override {
        for (const std::string& path : files_) check_writable(path);
        const std::string table = to_csv(generate(family_, count_, seed_, growth_));
        if (files_.empty()) {
            print(table);
            return;
        }
        defer_interrupts();
        save_copies(files_, table);
    }

private:
    void add_file(const std::string& path) {
        if (extension_of(path) != ".csv")
            throw InputError(fmt::format("\"{}\" must end in .csv", path));
        files_.push_back(path);
    }

    std::string family_;
    std::size_t count_ = 0;
    std::int64_t seed_ = 1;
    double growth_ = default_growth;
    std::vector<std::string> files_;
};

}  // namespace

std::unique_ptr<Command> generate_command() { return std::make_unique<GenerateCommand>(); }

}  // namespace ingot::cli
