#include "tables/workbook/contents.hpp"

#include <filesystem>
#include <map>

#include "tables/foreign_formats.hpp"
#include "tables/workbook/xml.hpp"

namespace ingot::io::workbook {
namespace {

constexpr std::size_t most_entries = 10'000;

struct Relationship {
    /// The last word of the type's address, which both forms of OOXML share.
    std::string type;
    std::string path;
};
using Relationships = std::map<std::string, Relationship, std::less<>>;

/// By their ids. The owner of the package's own relationships is "".
Relationships relationships_of(Package& package, const std::filesystem::path& owner) {
    const std::filesystem::path folder = owner.parent_path();
    const std::string part = (folder / "_rels" / owner.filename()).generic_string() + ".rels";
    Relationships found;
    const auto add = [&](const Tag& tag) {
        if (tag.name != "Relationship" || tag["TargetMode"] == "External") return;
        if (found.size() == most_entries) refuse_damaged(package.source(), "it has too many parts");
        const std::string_view type = tag["Type"];
        const auto path = (folder / tag["Target"]).lexically_normal().relative_path();
        found[std::string(tag["Id"])] = {std::string(type.substr(type.rfind('/') + 1)),
                                         path.generic_string()};
    };
    read_xml(package.open(part), {add});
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

}  // namespace ingot::io::workbook
