#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_set>
#include <utility>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "ingot/io.hpp"
#include "model/changeovers.hpp"
#include "model/words.hpp"
#include "tables/formula_guard.hpp"
#include "tables/open_rows.hpp"
#include "tables/records.hpp"
#include "text/text.hpp"

namespace ingot {
namespace {

io::Schema changeover_schema(const Spellings& spellings) {
    return {{{.name = "time",
              .aliases = {"changeover", "changeover_time", "setup", "setup_time", "duration",
                          "minutes"},
              .required = true,
              .quantity = Quantity::duration},
             {"from", {"from_kind"}, true, true},
             {"to", {"to_kind"}, true, true}},
            {},
            spellings,
            {"changeover", R"([{"from": "slab", "to": "bloom", "time": 10}, ...])", "from", "time",
             start_kind}};
}

/// Holds each changeover to the model's rules as it comes, while its place is known.
class ChangeoverList {
public:
    /// What is wrong with it; empty if it was added.
    std::string add(const Changeover& changeover) {
        const std::pair kinds(caseless(changeover.from), caseless(changeover.to));
        Problem alone;
        if (const auto earlier = by_kinds_.find(kinds); earlier != by_kinds_.end()) {
            alone.changeovers.push_back(all_[earlier->second]);
        }
        alone.changeovers.push_back(changeover);
        std::vector<Fault> faults;
        find_changeover_faults(alone, faults);
        if (!faults.empty()) return "the changeover " + faults.front().cause;
        by_kinds_.emplace(kinds, all_.size());
        all_.push_back(changeover);
        return {};
    }

    std::vector<Changeover> take() { return std::move(all_); }

private:
    std::vector<Changeover> all_;
    std::map<std::pair<std::string, std::string>, std::size_t> by_kinds_;
};

/// A column of a matrix with no number in it, and whose header is not down the side, holds remarks.
void settle_matrix(io::Records& records, io::Findings& findings) {
    const std::size_t width = records.number_columns.size();
    for (std::size_t k = 0; k < records.trials.size(); ++k) {
        const io::Trial& trial = records.trials[k];
        if (trial.findings.count_faults() == 0) continue;
        bool is_kind =
            std::ranges::count(records.texts, caseless(records.columns.header(trial.column)),
                               caseless) > 0;
        for (std::size_t at = k; at < records.values.size(); at += width)
            is_kind = is_kind || !std::isnan(records.values[at]);
        if (is_kind) {
            findings.add_faults(trial.findings);
        } else {
            records.columns.pass_over(trial.column, "no cell in it is a number", findings);
        }
    }
}

void refuse_too_many_kinds(const io::Records& records) {
    std::unordered_set<std::string> kinds{start_kind};
    const auto add = [&](const std::string& kind) {
        kinds.insert(caseless(kind));
        if (kinds.size() <= most_kinds + 1) return;
        throw InputError(fmt::format("{}: changeovers may have at most {} kinds",
                                     records.columns.place(0), most_kinds));
    };
    for (const io::Trial& trial : records.trials) add(records.columns.header(trial.column));
    for (const std::string& kind : records.texts) add(kind);
}

/// Slips that would otherwise change the answer in silence.
void warn_of_slips(const io::Columns& columns, const std::vector<Changeover>& changeovers,
                   io::Findings& findings) {
    const auto warn = [&](std::string_view what) {
        findings.warn(what, [&] { return fmt::format("{}: {}", columns.place(0), what); });
    };
    if (changeovers.empty()) warn("it lists no changeovers");
    if (std::ranges::any_of(
            changeovers, [](const Changeover& each) { return caseless(each.from) == "start"; })) {
        warn(fmt::format("\"start\" is read as a kind; the machine before its first job is {}",
                         start_kind));
    }
    const std::string corner = io::lower_case(columns.header(columns.find("from").value_or(0)));
    if (corner.starts_with("to") && (corner == "to" || corner.ends_with("from"))) {
        warn("the kinds down the side are read as \"from\", whatever the corner says");
    }
}

std::vector<Changeover> changeovers_in(const io::Records& records, io::Findings& findings) {
    constexpr std::size_t longest_cause = 200;
    const io::Columns& columns = records.columns;
    const std::size_t width = records.number_columns.size();
    const bool is_matrix = !columns.find("to");
    const std::size_t from = columns.field(records.text_columns.front()) == "from" ? 0 : 1;
    ChangeoverList list;
    for (std::size_t k = 0; k < records.values.size() && !findings.has_enough_faults(); ++k) {
        if (std::isnan(records.values[k])) continue;
        const std::size_t line = records.lines[k / width];
        const std::size_t column = records.number_columns[k % width];
        const std::string* kinds = &records.texts[k / width * records.text_columns.size()];
        const std::string to(is_matrix ? io::without_formula_guard(columns.header(column), false)
                                       : kinds[1 - from]);
        const std::string cause = list.add({kinds[from], to, records.values[k]});
        if (cause.empty()) continue;
        findings.fault(line,
                       columns.place(line, {}, is_matrix ? std::optional(column) : std::nullopt),
                       io::printable(cause, longest_cause));
    }
    return list.take();
}

}  // namespace

ChangeoverTable read_changeovers(Source source, const ReadOptions& options) {
    Reading unused;
    return read_changeovers(std::move(source), options, unused);
}

ChangeoverTable read_changeovers(Source source, const ReadOptions& options, Reading& reading) {
    const std::string file = source.name;
    const io::Schema schema = changeover_schema(options.spellings);
    const auto rows = io::open_rows(std::move(source), options, schema);
    io::Findings findings;
    const ReadOptions of_cells{
        .decimal = options.decimal, .spellings = options.spellings, .time_unit = options.time_unit};
    io::Records records = io::read_records(file, *rows, schema, of_cells, findings);
    refuse_too_many_kinds(records);
    settle_matrix(records, findings);
    ChangeoverTable table{changeovers_in(records, findings), rows->warnings()};
    reading = io::reading_of(records, findings);
    findings.throw_faults();
    warn_of_slips(records.columns, table.changeovers, findings);
    io::add_warnings(records, findings, table.warnings);
    return table;
}

}  // namespace ingot
