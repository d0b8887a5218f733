#include <fmt/format.h>

#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/layout.hpp"
#include "cli/outputs.hpp"
#include "cli/setting_options.hpp"
#include "ingot/error.hpp"
#include "study/typed_settings.hpp"

namespace ingot::cli {
namespace {

class ReportCommand final : public Command {
public:
    Usage usage() override {
        Usage usage{
            "report",
            "An interactive page, or a picture, of a saved front",
            "  ingot report front.json --output report.html\n"
            "  ingot report front.json --output front.svg --time-unit min",
            {{"FRONT", "", "A front that `ingot front` saved as JSON; - for stdin",
              [this](const std::string& text) { path_ = text; }, Parameter::Use::required}}};
        outputs_.add_parameters(usage);
        options_.add_parameters(usage, {Group::units, Group::money});
        return usage;
    }

    void run() override {
        if (outputs_.paths().empty()) {
            throw InputError("report needs --output FILE.html, FILE.svg or FILE.xlsx");
        }
        outputs_.check(path_);
        Source source = load(path_);
        if (!looks_like_front(source)) {
            throw InputError(fmt::format(
                "{} is not a saved front\nFor a job table, run: ingot front {} --output {}",
                source.name, shell_word(path_), shell_word(outputs_.paths()[0])));
        }
        const study::Settings& settings = options_.settings();
        Labels saved{.title = study::title_of(source.name)};
        const Front front =
            study::open_front(std::move(source), saved, settings.reading.spellings, warn);
        const Labels labels = study::relabelled(saved, settings, warn);
        outputs_.deliver([&](Format format) { return document(format, front, labels); },
                         [] { return std::string(); });
    }

private:
    std::string path_;
    Outputs outputs_{{Format::html, Format::svg, Format::xlsx}};
    SettingOptions options_;
};

}  // namespace

std::unique_ptr<Command> report_command() { return std::make_unique<ReportCommand>(); }

}  // namespace ingot::cli
