#include <algorithm>
#include <filesystem>
#include <limits>

#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/layout.hpp"
#include "cli/outputs.hpp"
#include "cli/process.hpp"
#include "ingot/error.hpp"
#include "ingot/generate.hpp"
#include "ingot/io.hpp"
#include "study/values.hpp"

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
                         count_ = static_cast<std::size_t>(
                             study::whole_value(text, 1, max_generated_jobs));
                     },
                     Parameter::Use::required},
                    {"--seed", "K", "The same seed gives the same jobs (default 1)",
                     [this](const std::string& text) {
                         seed_ = study::whole_value(text, Seeds::min(), Seeds::max());
                     }},
                    {"--growth", "G", "About the product of all 1 + deterioration (default 4)",
                     [this](const std::string& text) { growth_ = study::number_value(text); }},
                    {"--machines", "M", "Scale a shop's rates and times for this many machines",
                     [this](const std::string& text) {
                         machines_ =
                             static_cast<std::size_t>(study::whole_value(text, 1, most_machines));
                     }},
                    {"--output", "FILE", "Write a .csv file instead of standard output",
                     [this](const std::string& path) { files_.push_back(csv_path(path)); },
                     Parameter::Use::repeatable},
                    {"--changeovers", "FILE", "Write the family's changeovers to a .csv file",
                     [this](const std::string& path) { changeovers_path_ = csv_path(path); }},
                    {"--machine-table", "FILE", "Write its table of machines to a .csv file",
                     [this](const std::string& path) { machines_path_ = csv_path(path); }},
                    {"--downtime", "FILE", "Write its downtime to a .csv file",
                     [this](const std::string& path) { downtime_path_ = csv_path(path); }},
                }};
    }

    void run() override {
        for (const std::string& path : files_) check_writable(path);
        const Problem problem = generate(family_, count_, seed_, growth_, machines_);
        std::vector<std::pair<std::string, std::string>> tables;
        add_table(problem.changeovers, changeovers_path_, "--changeovers", "changeovers", tables);
        add_table(problem.machine_table, machines_path_, "--machine-table", "a table of machines",
                  tables);
        add_table(problem.downtime, downtime_path_, "--downtime", "downtime", tables);
        for (const auto& [path, text] : tables) save_copies({path}, text);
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

    /// Adds a path and its text to `tables`, if the option has asked for these rows.
    template <class Rows>
    void add_table(const Rows& rows, const std::optional<std::string>& path,
                   std::string_view option, std::string_view what,
                   std::vector<std::pair<std::string, std::string>>& tables) const {
        if (!path) {
            if (!rows.empty())
                warn(fmt::format("these jobs have {} too, which {} FILE.csv writes", what, option));
            return;
        }
        if (rows.empty())
            throw InputError(fmt::format("{}: the family {} has none", option, family_));
        const auto is_same = [&](const std::string& other) {
            return std::filesystem::absolute(other).lexically_normal() ==
                   std::filesystem::absolute(*path).lexically_normal();
        };
        if (std::ranges::any_of(files_, is_same))
            throw InputError(fmt::format("{} and --output need different files", option));
        if (std::ranges::any_of(tables, is_same, &std::pair<std::string, std::string>::first))
            throw InputError(fmt::format("{} needs a file of its own", option));
        tables.emplace_back(*path, to_csv(rows));
    }

    std::string family_;
    std::size_t count_ = 0;
    std::int64_t seed_ = 1;
    double growth_ = default_growth;
    std::size_t machines_ = 1;
    std::vector<std::string> files_;
    std::optional<std::string> changeovers_path_;
    std::optional<std::string> machines_path_;
    std::optional<std::string> downtime_path_;
};

}  // namespace

std::unique_ptr<Command> generate_command() { return std::make_unique<GenerateCommand>(); }

}  // namespace ingot::cli
