#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ingot/evaluate.hpp"
#include "ingot/front.hpp"
#include "ingot/plan.hpp"
#include "ingot/problem.hpp"
#include "ingot/report.hpp"

// The formats are described in docs/formats.md. Nothing here prints or depends on the locale.

namespace ingot {

/// The bytes of an input, and what to call it in messages.
struct Source {
    std::string name;
    std::string bytes;
};

/// Loads a file, or standard input for "-". Throws InputError if it cannot be read.
Source load(const std::filesystem::path& path);

/// What messages call the things that the user can do about them. A program with options of its own
/// names those here, so that the advice can be typed as it stands.
struct Spellings {
    std::string encoding = "ReadOptions::encoding";
    std::string sheet = "ReadOptions::sheet";
    std::string decimal = "ReadOptions::decimal";
    std::string columns = "ReadOptions::columns";
    /// The two values of `decimal`.
    std::string decimal_choices = "ReadOptions::decimal";
    /// One entry of `columns`, with NAME in place of the column.
    std::string column_choice = R"(ReadOptions::columns = {{"NAME", "HEADER"}})";
    std::string compute_front = "`ingot::front`";
    std::string save_front = "`to_json` of a front";
    std::string changeovers = "ReadOptions::changeovers";
    /// One value of `criterion`, with NAME in place of its keyword.
    std::string criterion_choice = "the criterion NAME";
};

/// The parts of a problem that a job table does not hold, and answers to what is otherwise
/// guessed about the file (docs/job-tables.md). Validity depends on `start_time`.
struct ReadOptions {
    /// The columns `weight` and `due` are read only if it counts them.
    Criterion criterion = Criterion::makespan;
    double start_time = 0;
    bool keep_order = false;
    /// What separates the cells of a text table; a space stands for any run of spaces and tabs.
    std::optional<char> delimiter = std::nullopt;
    /// The decimal mark: '.' or ','.
    std::optional<char> decimal = std::nullopt;
    /// The encoding of a text table, by a name that iconv knows, such as "windows-1250".
    std::optional<std::string> encoding = std::nullopt;
    /// The sheet of a workbook.
    std::optional<std::string> sheet = std::nullopt;
    /// The file's own header for a column, such as {"base_time", "Czas"}.
    std::map<std::string, std::string> columns = {};  // NOLINT(readability-redundant-member-init)
    Spellings spellings = {};
    /// They become the problem's. The column `kind` is read only if they are given.
    std::optional<std::vector<Changeover>> changeovers = std::nullopt;
    std::size_t machines = 1;
};

struct JobTable {
    /// Always valid.
    Problem problem;
    /// What was passed over, for the caller to show.
    std::vector<std::string> warnings;
};

/// Reads a job table: `read_jobs(load("jobs.csv"))`.
/// Throws InputError with the first several faults, each by file, line, job, column and cause.
JobTable read_jobs(Source source, const ReadOptions& options = {});

struct ChangeoverTable {
    std::vector<Changeover> changeovers;
    std::vector<std::string> warnings;
};

/// Reads a table of `from`, `to` and `time`, or a matrix with `from` down its side, in any form
/// that `read_jobs` reads. It ignores `ReadOptions::columns`. Throws InputError with the first
/// several faults.
ChangeoverTable read_changeovers(Source source, const ReadOptions& options = {});

struct PlanTable {
    /// In running order, and always feasible.
    std::vector<Assignment> assignments;
    std::vector<std::string> warnings;
};

/// Reads a table of `job` and `resource` in any form that `read_jobs` reads, such as a plan that
/// `to_csv` or `to_json` wrote. Other columns are ignored. Throws InputError with the first several
/// faults: unknown, repeated or missing jobs, and amounts outside a job's bounds.
PlanTable read_plan(Source source, const Problem& problem, const ReadOptions& options = {});

/// Whether `source` is meant for `read_front` and not for `read_jobs`. It may still be damaged.
bool looks_like_front(const Source& source);

/// Reads what `to_json` wrote; the result equals the front that was written.
/// Throws InputError for a file that is cut short, edited, or of a newer version.
Front read_front(Source source);
/// Also sets the two units of `labels` to those that the file names, or to none.
Front read_front(Source source, Labels& labels);
Front read_front(Source source, Labels& labels, const Spellings& spellings);

/// What to tell the user of a front that was read: that an earlier Ingot saved it, if its
/// `absolute_error` matters.
std::vector<std::string> warnings_about(const Front& front);

/// JSON documents whose numbers read back exactly.
/// Throws InputError for a name that is not UTF-8 or a number that is not finite.
std::string to_json(const Front& front);
std::string to_json(const Plan& plan);
/// The same, with the units of `labels` that are not empty.
std::string to_json(const Front& front, const Labels& labels);
std::string to_json(const Plan& plan, const Labels& labels);
std::string to_json(const Evaluation& evaluation);

/// The front's points, as `resource,time`.
std::string to_csv(const Front& front);
/// The plan's jobs in running order, as `job,start,duration,end,resource`, and then those of the
/// shop's columns that apply.
std::string to_csv(const Plan& plan);
/// A job table, from which `read_jobs` gives the same jobs.
std::string to_csv(const Problem& problem);
/// A table of `from,to,time`, from which `read_changeovers` gives the same changeovers.
std::string to_csv(const std::vector<Changeover>& changeovers);

/// Leaves `path` holding either all of `bytes` or, after any failure, what it held before.
/// Follows symbolic links, and keeps an existing file's owner, group and permissions as far as the
/// process may. Throws OutputError.
void replace_file(const std::filesystem::path& path, std::string_view bytes);

/// Throws OutputError if `replace_file` is sure to fail. Call it before a long search.
void check_writable(const std::filesystem::path& path);

}  // namespace ingot
