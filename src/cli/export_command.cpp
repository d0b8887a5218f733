#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/input.hpp"
#include "cli/outputs.hpp"
#include "mip/export.hpp"

namespace ingot::cli {
namespace {

class ExportCommand final : public StudyCommand {
public:
    Usage usage() override {
        Usage usage{"export", "The same question as a MIP, for another solver",
                    "  ingot export jobs.csv --budget 40 --output model.lp\n"
                    "  ingot export jobs.csv --deadline 480 --output model.mps\n"
                    "  ingot export jobs.csv --budget 40 > model.lp"};
        input_.add_parameters(usage, {Group::question});
        outputs_.add_parameters(usage);
        return usage;
    }

    void run() override {
        outputs_.check(input_.paths());
        const Problem& problem = input_.read().problem();
        if (problem.jobs.empty()) validate(problem);
        if (input_.settings().resource_step > 0)
            warn("the model has free amounts, and no resource-step");
        const mip::Export model(Valid<Problem>{problem}, input_.question());
        for (const std::string& warning : model.warnings()) warn(warning);
        const mip::Program program = model.program();
        outputs_.deliver(
            [&](Format format) {
                return format == Format::mps ? mip::write_mps(program) : mip::write_lp(program);
            },
            [&] { return outputs_.paths().empty() ? mip::write_lp(program) : std::string(); });
    }

private:
    Outputs outputs_{{Format::lp, Format::mps}};
};

}  // namespace

std::unique_ptr<Command> export_command() { return std::make_unique<ExportCommand>(); }

}  // namespace ingot::cli
