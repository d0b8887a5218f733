#pragma once

#include <clocale>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "ingot/options.hpp"
#include "ingot/report.hpp"
#include "text/timeline.hpp"

struct lxw_format;
struct lxw_workbook;
struct lxw_worksheet;

namespace ingot::xlsx {

/// libxlsxwriter prints numbers with the C library, so a program's locale would put commas in them.
class PlainLocale {
public:
    PlainLocale() : plain_(newlocale(LC_ALL_MASK, "C", nullptr)), before_(uselocale(plain_)) {}
    PlainLocale(const PlainLocale&) = delete;
    PlainLocale& operator=(const PlainLocale&) = delete;
    ~PlainLocale() {
        uselocale(before_);
        freelocale(plain_);
    }

private:
    locale_t plain_;
    locale_t before_;
};

/// Writes a workbook through libxlsxwriter: sheets one after another, each row by row.
/// Every failure is an OutputError.
class Writer {
public:
    /// No sheet may have more than `rows` rows below its header.
    Writer(const Labels& labels, std::size_t rows);
    Writer(const Writer&) = delete;
    Writer& operator=(const Writer&) = delete;
    ~Writer();

    struct Heading {
        std::string text;
        /// In characters; at least that of the text.
        std::size_t width = 0;
        bool is_text = false;
    };
    /// Starts a sheet with a frozen header.
    void add_sheet(const std::string& name, std::span<const Heading> headings);
    void next_row();

    // Each fills the row's next cell.
    void text(const std::string& text);
    void number(std::optional<double> value);
    void count(std::size_t value);
    void flag(bool value);
    /// A number that shows the time unit.
    void duration(std::optional<double> time);
    /// A date or a time of day if there is a clock, and otherwise a duration.
    void moment(std::optional<double> time);
    [[nodiscard]] bool has_clock() const { return timeline_.has_value(); }
    [[nodiscard]] std::size_t moment_width() const {
        return timeline_ && timeline_->day() ? 25 : 13;
    }

    /// Rows of the current sheet, from 1 below the header, as a line.
    struct Series {
        std::string name;
        std::size_t first_row = 1;
        std::size_t rows = 0;
        std::size_t x_column = 0;
        std::size_t y_column = 1;
        /// A bound is dashed, in the colour of the line before it.
        bool is_bound = false;
    };
    struct Chart {
        std::string title;
        std::string x_name;
        std::string y_name;
        std::vector<Series> series;
        /// The least and the greatest y.
        Range y;
    };
    /// Places a scatter chart beside the current sheet's columns.
    void add_chart(const Chart& chart);

    /// The file's bytes.
    std::string finish();

private:
    lxw_format* format_with(const std::string& code);
    void write(std::optional<double> value, lxw_format* format);

    PlainLocale locale_;
    std::optional<io::Timeline> timeline_;
    /// This version of the library writes only to a file.
    std::filesystem::path path_;
    std::string folder_;
    lxw_workbook* book_ = nullptr;
    lxw_worksheet* sheet_ = nullptr;
    std::string sheet_name_;
    std::size_t width_ = 0;
    std::size_t row_ = 0;
    std::size_t column_ = 0;
    std::size_t cells_ = 0;
    lxw_format* heading_ = nullptr;
    lxw_format* text_heading_ = nullptr;
    lxw_format* number_ = nullptr;
    lxw_format* flag_ = nullptr;
    lxw_format* text_ = nullptr;
    lxw_format* duration_ = nullptr;
    lxw_format* moment_ = nullptr;
};

}  // namespace ingot::xlsx
