#include "tables/workbook/contents.hpp"

#include <algorithm>
#include <filesystem>
#include <map>

#include "tables/foreign_formats.hpp"
#include "tables/workbook/address.hpp"
#include "tables/workbook/xml.hpp"
#include "text/number.hpp"

namespace ingot::io::workbook {
namespace {

constexpr std::size_t most_entries = 10'000;

struct Relationship {
    /// The last word of a relationship's type, which is the same in both forms of OOXML.
    std::string type;
    std::string path;
};
using Relationships = std::map<std::string, Relationship, std::less<>>;

std::string relationships_path(const std::filesystem::path& owner) {
    return (owner.parent_path() / "_rels" / owner.filename()).generic_string() + ".rels";
}

/// By their ids. The owner of the package's own relationships is "".
Relationships relationships_of(Package& package, const std::filesystem::path& owner) {
    const std::filesystem::path folder = owner.parent_path();
    Relationships found;
    const auto add = [&](const Tag& tag) {
        if (tag.name != "Relationship" || tag["TargetMode"] == "External") return;
        if (found.size() == most_entries) refuse_damaged(package.source(), "it has too many parts");
        const std::string_view type = tag["Type"];
        std::string target(tag["Target"]);
        std::ranges::replace(target, '\\', '/');
        const auto path = (folder / target).lexically_normal().relative_path();
        found[std::string(tag["Id"])] = {std::string(type.substr(type.rfind('/') + 1)),
                                         path.generic_string()};
    };
    read_xml(package.open(relationships_path(owner)), {add});
    return found;
}

std::string path_of(const Relationships& relationships, std::string_view type) {
    for (const auto& [id, relationship] : relationships) {
        if (relationship.type == type) return relationship.path;
    }
    return {};
}

std::string_view other_kind_of_archive(const Package& package) {
    if (package.has("content.xml")) return "an OpenDocument file (.ods)";
    if (package.has("Index/Document.iwa") || package.has("Index.zip")) return "a Numbers document";
    if (package.has("xl/workbook.bin")) return "a binary Excel workbook (.xlsb)";
    if (package.has("word/document.xml")) return "a Word document";
    if (package.has("ppt/presentation.xml")) return "a PowerPoint presentation";
    return {};
}

}  // namespace

Contents read_contents(Package& package) {
    if (const auto kind = other_kind_of_archive(package); !kind.empty()) {
        refuse_format(package.source(), kind, save_from_a_spreadsheet);
    }
    if (!package.has("_rels/.rels")) {
        refuse_format(package.source(), "a zip archive", "unpack it, and give the table inside");
    }
    const std::string book = path_of(relationships_of(package, ""), "officeDocument");
    const Relationships parts = relationships_of(package, book);

    Contents contents{{}, path_of(parts, "sharedStrings"), path_of(parts, "styles")};
    const auto add = [&](const Tag& tag) {
        if (tag.name == "workbookPr" && tag.is_set("date1904")) contents.dates_from_1904 = true;
        if (tag.name == "calcPr") contents.awaits_calculation = tag.is_set("fullCalcOnLoad");
        if (tag.name != "sheet") return;
        if (contents.sheets.size() == most_entries) {
            refuse_damaged(package.source(), "it has too many sheets");
        }
        const auto part = parts.find(tag["id"]);
        const bool has_cells = part != parts.end() && part->second.type == "worksheet";
        contents.sheets.push_back({std::string(tag["name"]), has_cells ? part->second.path : "",
                                   tag["state"] == "hidden" || tag["state"] == "veryHidden"});
    };
    read_xml(package.open(book), {add});
    if (contents.sheets.empty()) refuse_damaged(package.source(), "it has no sheets");
    return contents;
}

std::vector<DeclaredTable> read_declared_tables(Package& package, const std::string& path) {
    std::vector<DeclaredTable> tables;
    if (!package.has(relationships_path(path))) return tables;
    const auto add = [&](const Tag& tag) {
        const auto range = tag.name == "table" ? parse_range(tag["ref"]) : std::nullopt;
        if (!range || tables.size() == most_entries) return;
        const std::size_t totals = whole_number(tag["totalsRowCount"]).value_or(0);
        tables.push_back({range->first.row, range->last.row, range->first.column,
                          range->last.column,
                          std::min(totals, range->last.row - range->first.row)});
    };
    for (const auto& [id, part] : relationships_of(package, path)) {
        if (part.type == "table" && package.has(part.path))
            read_xml(package.open(part.path), {add});
    }
    return tables;
}

}  // namespace ingot::io::workbook
