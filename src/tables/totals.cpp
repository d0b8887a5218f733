#include "tables/totals.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>

#include "text/text.hpp"

namespace ingot::io {
namespace {

constexpr auto labels =
    std::to_array<std::string_view>({"total",     "totals",   "subtotal",       "grand",
                                     "sum",       "average",  "mean",           "razem",
                                     "suma",      "ogółem",   "ogÓŁem",         "łącznie",
                                     "Łącznie",   "ŁĄcznie",  "średnia",        "Średnia",
                                     "summe",     "gesamt",   "gesamtsumme",    "zwischensumme",
                                     "insgesamt", "ergebnis", "gesamtergebnis", "mittelwert",
                                     "totale",    "totaal",   "somme",          "celkem",
                                     "Σ"});

/// A row's likeness to a total, judged against the jobs above it.
enum class Verdict : std::uint8_t { job, doubtful, total };

class Sums {
public:
    explicit Sums(std::size_t summed) : summed_(summed) {}

    [[nodiscard]] Verdict judge(std::span<const double> row, bool labelled, bool nameless,
                                bool last) const {
        if (!labelled && !nameless && !last) return Verdict::job;
        // A total is often saved as it was shown, rounded.
        const double tolerance = labelled || nameless ? 5e-3 : 1e-9;
        const auto near = [&](double sum) {
            return sum > 0 && std::abs(row[summed_] - sum) <= tolerance * sum;
        };
        const bool adds_up = near(all_) || near(section_);
        if (labelled) {
            const bool has_gaps =
                std::ranges::any_of(row, [](double value) { return std::isnan(value); });
            return adds_up || has_gaps ? Verdict::total : Verdict::doubtful;
        }
        if (!adds_up || jobs_ < 2) return Verdict::job;
        return nameless ? Verdict::total : Verdict::doubtful;
    }

    void add(std::span<const double> row) {
        all_ += row[summed_];
        section_ += row[summed_];
        ++jobs_;
    }
    void end_section() { section_ = 0; }

private:
    std::size_t summed_;
    std::size_t jobs_ = 0;
    double all_ = 0;
    double section_ = 0;
};

}  // namespace

bool is_totals_label(std::string_view label) {
    label = trimmed(label);
    const auto ends_word = [](char byte) { return byte == ' ' || byte == ':' || byte == '('; };
    const std::string_view word(label.begin(), std::ranges::find_if(label, ends_word));
    // Most names end in a digit, and are settled here.
    if (word.empty() || (word.back() >= '0' && word.back() <= '9')) return false;
    return std::ranges::find(labels, lower_case(word)) != labels.end();
}

void remove_totals(Records& records, const std::vector<std::size_t>& labelled, std::size_t summed,
                   Findings& findings) {
    const std::size_t width = records.number_columns.size();
    const std::size_t text_width = records.text_columns.size();
    const bool named = !records.names.empty();
    Sums sums(summed);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < records.lines.size(); ++i) {
        const auto row = std::span(records.values).subspan(i * width, width);
        const std::string_view name = named ? records.names[i] : std::string_view{};
        const auto place = [&] { return records.columns.place(records.lines[i], name); };
        const Verdict verdict =
            sums.judge(row.first(records.usual_numbers), std::ranges::binary_search(labelled, i),
                       named && name.empty(), i + 1 == records.lines.size());
        if (verdict == Verdict::total) {
            findings.warn("total",
                          [&] { return place() + ": this is a totals row, so it is left out"; });
            sums.end_section();
            continue;
        }
        if (verdict == Verdict::doubtful) {
            findings.warn("doubtful total", [&] {
                return place() +
                       ": this is read as a job, but looks like a totals row; if it is one, delete "
                       "it";
            });
        }
        sums.add(row);
        if (kept < i) {
            records.lines[kept] = records.lines[i];
            if (named) records.names[kept] = std::move(records.names[i]);
            std::ranges::copy(row, &records.values[kept * width]);
            for (std::size_t k = 0; k < text_width; ++k) {
                records.texts[kept * text_width + k] = std::move(records.texts[i * text_width + k]);
            }
        }
        ++kept;
    }
    records.lines.resize(kept);
    records.names.resize(named ? kept : 0);
    records.values.resize(kept * width);
    records.texts.resize(kept * text_width);
}

}  // namespace ingot::io
