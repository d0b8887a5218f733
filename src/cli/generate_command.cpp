#include <algorithm>
#include <filesystem>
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
        return {"generate",
                "A benchmark instance, as a job table",
                "  ingot generate random 100 --seed 7 > jobs.csv\n"
                "  ingot generate common-rate 1000 --growth 20 --output jobs.csv\n"
                "  ingot generate plant 16 --changeovers changeovers.csv > jobs.csv\n\n" +
                    paragraph("Families:", fmt::format("{}", fmt::join(families(), ", "))),
                {
                    {"FAMILY", "", "One of the families below",
                     [this](const std::string& text) { family_ = text; }, Parameter::Use::required},
                    {"N", "", "The number of jobs",
                     [this](const std::string& text) {
                         count_ =
                             static_cast<std::size_t>(whole_value(text, 1, max_generated_jobs));
                     },
                     Parameter::Use::required},
                    {"--seed", "K", "The same seed gives the same jobs (default 1)",
                     [this](const std::string& text) {
                         seed_ = whole_value(text, Seeds::min(), Seeds::max());
                     }},
                    {"--growth", "G", "About the product of all 1 + deterioration (default 4)",
                     [this](const std::string& text) { growth_ = number_value(text); }},
                    {"--machines", "M", "Scale a shop's rates and times for this many machines",
                     [this](const std::string& text) {
                         machines_ = static_cast<std::size_t>(whole_value(text, 1, most_machines));
                     }},
                    {"--output", "FILE", "Write a .csv file instead of standard output",
                     [this](const std::string& path) { files_.push_back(csv_path(path)); },
                     Parameter::Use::repeatable},
                    {"--changeovers", "FILE", "Write the changeovers of plant to a .csv file",
                     [this](const std::string& path) { changeovers_path_ = csv_path(path); }},
                }};
    }

    void run() override {
        for (const std::string& path : files_) check_writable(path);
        const Problem problem = generate(family_, count_, seed_, growth_, machines_);
        save_changeovers(problem);
        const std::string table = to_csv(problem);
        if (files_.empty()) {
            print(table);
            return;
        }
        defer_interrupts();
        save_copies(files_, table);
    }

private:
    static std::string csv_path(const std::string& path) {
        if (extension_of(path) != ".csv")
            throw InputError(fmt::format("\"{}\" must end in .csv", path));
        return path;
    }

    void save_changeovers(const Problem& problem) const {
        if (!changeovers_path_) {
            if (!problem.changeovers.empty())
                warn("these jobs have changeovers too, which --changeovers FILE.csv writes");
            return;
        }
        if (problem.changeovers.empty()) {
            throw InputError(fmt::format("--changeovers: the family {} has none", family_));
        }
        const auto normal = [](const std::string& path) {
            return std::filesystem::absolute(path).lexically_normal();
        };
        if (std::ranges::count(files_, normal(*changeovers_path_), normal) > 0) {
            throw InputError("--changeovers and --output need different files");
        }
        save_copies({*changeovers_path_}, to_csv(problem.changeovers));
    }

    std::string family_;
    std::size_t count_ = 0;
    std::int64_t seed_ = 1;
    double growth_ = default_growth;
    std::size_t machines_ = 1;
    std::vector<std::string> files_;
    std::optional<std::string> changeovers_path_;
};

}  // namespace

std::unique_ptr<Command> generate_command() { return std::make_unique<GenerateCommand>(); }

}  // namespace ingot::cli
