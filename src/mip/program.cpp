#include "mip/program.hpp"

#include <fmt/format.h>

#include <array>
#include <iterator>

namespace ingot::mip {
namespace {

template <class... Values>
void add(std::string& out, fmt::format_string<Values...> format, Values&&... values) {
    fmt::format_to(std::back_inserter(out), format, std::forward<Values>(values)...);
}

/// Some readers limit the length of a line.
void add_sum(std::string& out, const Program& program, const std::vector<Program::Term>& terms) {
    constexpr std::size_t terms_per_line = 4;
    for (std::size_t k = 0; k < terms.size(); ++k) {
        if (k > 0 && k % terms_per_line == 0) out += "\n  ";
        add(out, " {} {} {}", terms[k].factor < 0 ? '-' : '+', std::abs(terms[k].factor),
            program.variables[terms[k].variable].name);
    }
}

}  // namespace

std::string harmless(std::string_view name) {
    constexpr std::size_t most_bytes = 48;
    std::string text;
    for (const char letter : name.substr(0, most_bytes)) {
        const bool plain = letter >= ' ' && letter <= '~' && letter != '%' && letter != '\\';
        text += plain ? std::string(1, letter)
                      : fmt::format("%{:02X}", static_cast<unsigned char>(letter));
    }
    return name.size() > most_bytes ? text + "..." : text;
}

std::string write_lp(const Program& program) {
    constexpr std::array senses{"<=", "=", ">="};
    std::string out;
    for (const std::string& comment : program.comments) add(out, "\\ {}\n", comment);
    out += "Minimize\n goal:";
    add_sum(out, program, program.objective);
    out += "\nSubject To\n";
    for (const Program::Row& row : program.rows) {
        add(out, " {}:", row.name);
        add_sum(out, program, row.terms);
        add(out, " {} {}\n", senses[static_cast<std::size_t>(row.sense)], row.value);
    }
    out += "Bounds\n";
    for (const auto& [name, low, high, binary] : program.variables) {
        if (std::isinf(low)) add(out, " {} free\n", name);
        if (!binary && std::isfinite(high)) add(out, " {} <= {} <= {}\n", low, name, high);
        if (std::isfinite(low) && low != 0 && std::isinf(high)) add(out, " {} >= {}\n", name, low);
    }
    out += "Binaries\n";
    for (const Program::Variable& variable : program.variables) {
        if (variable.binary) add(out, " {}\n", variable.name);
    }
    return out + "End\n";
}

std::string write_mps(const Program& program) {
    constexpr std::array senses{'L', 'E', 'G'};
    std::string out;
    for (const std::string& comment : program.comments) add(out, "* {}\n", comment);
    out += "NAME          ingot\nROWS\n N  goal\n";
    std::vector<std::string> columns(program.variables.size());
    // The padding suits the readers that guess between the fixed and the free layout.
    const auto add_entries = [&](std::string_view row, const std::vector<Program::Term>& terms) {
        for (const auto& [variable, factor] : terms) {
            add(columns[variable], "    {:<8}  {:<8}  {}\n", program.variables[variable].name, row,
                factor);
        }
    };
    add_entries("goal", program.objective);
    for (const Program::Row& row : program.rows) {
        add(out, " {}  {}\n", senses[static_cast<std::size_t>(row.sense)], row.name);
        add_entries(row.name, row.terms);
    }
    out += "COLUMNS\n";
    for (const bool binary : {true, false}) {
        if (binary) out += "    MARKER    'MARKER'                 'INTORG'\n";
        for (std::size_t k = 0; k < columns.size(); ++k) {
            if (program.variables[k].binary == binary) out += columns[k];
        }
        if (binary) out += "    MARKER    'MARKER'                 'INTEND'\n";
    }
    out += "RHS\n";
    for (const Program::Row& row : program.rows) {
        if (row.value != 0) add(out, "    RHS       {:<8}  {}\n", row.name, row.value);
    }
    out += "BOUNDS\n";
    for (const auto& [name, low, high, binary] : program.variables) {
        if (std::isinf(low)) add(out, " FR BOUND     {}\n", name);
        if (std::isfinite(low) && low != 0) add(out, " LO BOUND     {:<8}  {}\n", name, low);
        if (std::isfinite(high)) add(out, " UP BOUND     {:<8}  {}\n", name, high);
    }
    return out + "ENDATA\n";
}

}  // namespace ingot::mip
