#include <algorithm>
#include <vector>

#include "ingot/io.hpp"
#include "targets/targets.hpp"
#include "targets/zip.hpp"
#include "text/text.hpp"

namespace ingot::fuzz {
namespace {

std::vector<std::string_view> split_at_form_feeds(std::string_view bytes) {
    std::vector<std::string_view> pieces;
    for (auto end = bytes.find('\f'); end != std::string_view::npos; end = bytes.find('\f')) {
        pieces.push_back(bytes.substr(0, end));
        bytes.remove_prefix(end + 1);
    }
    pieces.push_back(bytes);
    return pieces;
}

void expect_reads_back(const Problem& problem) {
    validate(problem);
    const ReadOptions options{.changeovers = problem.changeovers};
    expect(read_jobs({"written.csv", to_csv(problem)}, options).problem == problem,
           "the CSV that Ingot writes gives the same jobs");
}

void expect_workbook_reads_back(Problem problem) {
    std::vector<Assignment> given;
    for (Job& job : problem.jobs) {
        // Such names may be told apart only by what a workbook does not keep.
        if (job.name.starts_with('\'') || io::trimmed(job.name) != job.name) return;
        job.after.clear();
        given.push_back({given.size(), 1});
    }
    const Source book{"plan.xlsx", to_xlsx(run_plan(problem, given))};
    expect(std::ranges::equal(read_plan(book, problem).assignments, given, {}, &Assignment::job,
                              &Assignment::job),
           "the workbook that Ingot writes gives the same plan");
}

bool read_table(const std::string& name, std::string_view bytes, const ReadOptions& options = {}) {
    JobTable table;
    if (!accepts(name, [&] { table = read_jobs({name, std::string(bytes)}, options); })) {
        return false;
    }
    expect(std::ranges::all_of(table.warnings, io::is_utf8), "a warning is UTF-8");
    expect_reads_back(table.problem);
    return true;
}

/// The length picks the options, so that a file in the corpus is an ordinary table.
ReadOptions overrides_for(std::size_t length) {
    constexpr std::array encodings{"windows-1250", "utf-16le", "utf-8"};
    ReadOptions options;
    if (length % 5 < 4) options.delimiter = ",;\t "[length % 5];
    if (length % 3 < 2) options.decimal = ".,"[length % 3];
    if (length % 7 < encodings.size()) options.encoding = encodings[length % 7];
    if (length % 4 == 0) options.columns = {{"base_time", "Czas"}};
    if (length % 2 == 0) options.changeovers.emplace();
    return options;
}

}  // namespace

bool text_table(std::string_view bytes) {
    read_table("jobs.txt", bytes, overrides_for(bytes.size()));
    return read_table("jobs.csv", bytes);
}

bool timed_table(std::string_view bytes) {
    accepts("jobs.csv", [&] {
        read_jobs({"jobs.csv", std::string(bytes)},
                  {.criterion = Criterion::tardiness, .start_clock = "2026-12-21 06:00"});
    });
    read_table("jobs.csv", bytes, {.ignored_columns = {"#4"}, .start_clock = "06:00"});
    return read_table(
        "jobs.csv", bytes,
        {.time_unit = "min", .start_clock = "2026-10-24 22:00", .time_zone = "Europe/Warsaw"});
}

bool json_jobs(std::string_view bytes) {
    return !looks_like_front({"jobs.json", std::string(bytes)}) && read_table("jobs.json", bytes);
}

bool workbook(std::string_view bytes) {
    if (bytes.starts_with("PK")) return read_table("jobs.xlsx", bytes);
    // The parts that a short input does not reach keep these contents.
    std::vector<ZipEntry> parts{
        {"xl/worksheets/sheet1.xml", ""},
        {"xl/sharedStrings.xml", "<sst/>"},
        {"xl/styles.xml", "<styleSheet/>"},
        {"xl/workbook.xml",
         R"(<workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">
            <sheets><sheet name="Jobs" sheetId="1" r:id="s"/></sheets></workbook>)"},
        {"xl/_rels/workbook.xml.rels",
         R"(<Relationships>
            <Relationship Id="s" Type="/worksheet" Target="worksheets/sheet1.xml"/>
            <Relationship Id="t" Type="/sharedStrings" Target="sharedStrings.xml"/>
            <Relationship Id="u" Type="/styles" Target="styles.xml"/></Relationships>)"},
        {"_rels/.rels",
         R"(<Relationships>
            <Relationship Id="w" Type="/officeDocument" Target="xl/workbook.xml"/></Relationships>)"},
        {"xl/worksheets/_rels/sheet1.xml.rels",
         R"(<Relationships>
            <Relationship Id="t" Type="/table" Target="../table.xml"/></Relationships>)"},
        {"xl/table.xml", R"(<table ref="A1:B4" totalsRowCount="1"/>)"},
    };
    const std::vector<std::string_view> pieces = split_at_form_feeds(bytes);
    for (std::size_t k = 0; k < std::min(parts.size(), pieces.size()); ++k) {
        parts[k].bytes = pieces[k];
    }
    const bool accepted =
        read_table("jobs.xlsx", zip(parts), {.time_unit = "h", .start_clock = "2026-12-21 06:00"});
    if (pieces.size() < parts.size()) parts.pop_back();
    return read_table("jobs.xlsx", zip(parts)) || accepted;
}

bool changeovers(std::string_view bytes) {
    const Source source{"changeovers.csv", std::string(bytes)};
    ChangeoverTable table;
    if (!accepts(source.name, [&] { table = read_changeovers(source); })) return false;
    expect(std::ranges::all_of(table.warnings, io::is_utf8), "a warning is UTF-8");
    // Whether a machine exists is known only beside the jobs.
    std::vector<Changeover> common = table.changeovers;
    std::erase_if(common, [](const Changeover& each) { return !each.machines.empty(); });
    validate({.jobs = {{"A", 1}}, .changeovers = common});
    expect(read_changeovers({"written.csv", to_csv(table.changeovers)}).changeovers ==
               table.changeovers,
           "the CSV that Ingot writes gives the same changeovers");

    Problem problem{.changeovers = common};
    for (const char* kind : {"slab", "bloom", "Gr\u00FCn", "Gru\u0308n", "a*", ""})
        problem.jobs.push_back(
            {.name = std::to_string(problem.jobs.size()), .base_time = 1, .kind = kind});
    expect(std::ranges::all_of(match_changeovers(problem), io::is_utf8), "a warning is UTF-8");
    Problem again = problem;
    match_changeovers(again);
    expect(again == problem, "changeovers that have been matched stay as they are");
    return true;
}

bool job_names(std::string_view bytes) {
    // No text file holds a zero byte.
    if (!io::is_utf8(bytes) || bytes.find('\0') != std::string_view::npos) return false;
    Problem problem;
    for (const std::string_view name : split_at_form_feeds(bytes)) {
        // With equal numbers, the second job looks like a total of the first.
        if (!name.empty()) problem.jobs.push_back({std::string(name), 1.125, 0.5, 0.25, 2});
    }
    for (std::size_t k = 1; k < problem.jobs.size(); ++k)
        problem.jobs[0].after.push_back(problem.jobs[k].name);
    if (!find_faults(problem).empty()) return false;
    expect_reads_back(problem);
    expect_workbook_reads_back(problem);
    return true;
}

}  // namespace ingot::fuzz
