#include "tables/foreign_formats.hpp"

#include <array>

#include <fmt/format.h>

#include "ingot/error.hpp"
#include "text/sniff.hpp"
#include "text/text.hpp"

namespace ingot::io {
namespace {

using namespace std::string_view_literals;

struct Signature {
    std::string_view start;
    std::string_view kind;
    std::string_view advice;
};

constexpr std::string_view unpack = "unpack it first, or pipe it in with - as the file's name";
constexpr std::string_view export_csv = "save the table as CSV, with to_csv or write.csv";
constexpr std::string_view from_the_original = "save the table that it shows as .xlsx or CSV";
constexpr std::string_view compound_file = "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";

constexpr auto signatures = std::to_array<Signature>({
    {compound_file, "an Excel 97-2003 workbook (.xls) or another old Office file",
     save_from_a_spreadsheet},
    {"%PDF-", "a PDF document", from_the_original},
    {"{\\rtf", "an RTF document", from_the_original},
    {"\x89PNG", "a picture", from_the_original},
    {"\xFF\xD8\xFF", "a picture", from_the_original},
    {"\x1F\x8B", "a gzip archive", unpack},
    {"\xFD\x37zXZ", "an xz archive", unpack},
    {"\x28\xB5\x2F\xFD", "a Zstandard archive", unpack},
    {"BZh91AY&SY", "a bzip2 archive", unpack},
    {"7z\xBC\xAF", "a 7-Zip archive", unpack},
    {"Rar!\x1A", "a RAR archive", unpack},
    {"ARROW1\0"sv, "an Arrow or Feather file", export_csv},
    {"SQLite format 3\0"sv, "an SQLite database", export_csv},
    {"\x89HDF", "an HDF5 file", export_csv},
    {"\x93NUMPY", "a NumPy array", export_csv},
    {"\x80\x04\x95", "a Python pickle", export_csv},
    {"\x80\x05\x95", "a Python pickle", export_csv},
});

/// An encrypted .xlsx is wrapped in the container of an .xls, whose directory is in UTF-16.
bool is_encrypted_workbook(std::string_view bytes) {
    return bytes.starts_with(compound_file) &&
           bytes.find("E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k"sv) != std::string_view::npos;
}

/// Many systems export such files under the name .xls. Empty for anything else.
std::string_view kind_of_markup(std::string_view bytes) {
    const std::string head = lower_case(visible_head(bytes));
    if (head.starts_with("mime-version:")) return "a web page (MHTML)";
    if (head.starts_with("<?xml")) return "an XML document";
    if (!head.starts_with('<')) return {};
    for (const std::string_view tag : {"<html", "<!doctypehtml", "<table", "<meta", "<body"}) {
        if (head.find(tag) != std::string::npos) return "a web page (HTML)";
    }
    return {};
}

}  // namespace

void refuse_format(std::string_view source, std::string_view kind, std::string_view advice) {
    throw InputError(
        fmt::format("{}: this is {}, which Ingot does not read; {}", source, kind, advice));
}

void refuse_foreign_format(const Source& source) {
    const std::string_view bytes = source.bytes;
    if (is_encrypted_workbook(bytes)) {
        refuse_format(source.name, "a workbook protected by a password",
                      "save a copy without the password as .xlsx or CSV");
    }
    for (const auto& [start, kind, advice] : signatures) {
        if (bytes.starts_with(start)) refuse_format(source.name, kind, advice);
    }
    if (bytes.starts_with("PAR1") && bytes.ends_with("PAR1")) {
        refuse_format(source.name, "a Parquet file", export_csv);
    }
    if (const std::string_view kind = kind_of_markup(bytes); !kind.empty()) {
        refuse_format(source.name, kind, save_from_a_spreadsheet);
    }
}

}  // namespace ingot::io
