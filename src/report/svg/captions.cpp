#include "report/svg/captions.hpp"

#include <fmt/format.h>

#include "report/phrases.hpp"

namespace ingot::svg {

std::string title_text(const Labels& labels, std::string_view subject) {
    if (labels.title.empty()) return capitalised(subject);
    return fmt::format("{}: {}", fitted(labels.title, page_width / 3), subject);
}

std::string proof_sentence(const Problem& problem, const Proof& proof, std::string_view claim) {
    const std::string jobs = report::jobs_text(problem);
    // A plan that was only run, and not searched for, has no method and claims nothing.
    if (proof.method.empty()) return jobs + ".";
    if (proof.status == Status::optimal) return fmt::format("{}. Proved optimal: {}", jobs, claim);
    return fmt::format("{}. {}", jobs, capitalised(claim));
}

std::string capitalised(std::string_view text) {
    std::string result(text);
    if (!result.empty() && result[0] >= 'a' && result[0] <= 'z') result[0] -= 'a' - 'A';
    return result;
}

double draw_legend(Drawing& drawing, double top, std::span<const LegendEntry> entries) {
    constexpr double mark_width = 18;
    constexpr double text_offset = mark_width + 6;
    constexpr double line_height = 20;
    Spot at{page_margin, top + 16};
    for (const LegendEntry& entry : entries) {
        const double width = text_offset + text_width(entry.text);
        if (at.x > page_margin && at.x + width > page_width - page_margin) {
            at = {page_margin, at.y + line_height};
        }
        switch (entry.mark) {
            case LegendEntry::Mark::area:
                drawing.rectangle({at.x, at.y - 5, at.x + mark_width, at.y + 5}, entry.style);
                break;
            case LegendEntry::Mark::line:
                drawing.line(at, {at.x + mark_width, at.y}, entry.style);
                break;
            case LegendEntry::Mark::dot:
                drawing.circle({at.x + mark_width / 2, at.y}, 5, entry.style);
                break;
            case LegendEntry::Mark::symbol:
                drawing.mark({at.x + mark_width / 2, at.y}, entry.style);
                break;
        }
        drawing.text({at.x + text_offset, at.y}, entry.text);
        at.x += width + 14;
    }
    return at.y + line_height / 2;
}

}  // namespace ingot::svg
