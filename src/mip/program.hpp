#pragma once

#include <cmath>
#include <string>
#include <utility>
#include <vector>

namespace ingot::mip {

/// A mixed-integer program that minimises. Names hold only ASCII letters, digits and underscores.
struct Program {
    struct Variable {
        std::string name;
        double low = 0;
        double high = HUGE_VAL;
        bool binary = false;
    };

    struct Term {
        std::size_t variable = 0;
        double factor = 0;
    };

    enum class Sense { at_most, equal, at_least };

    struct Row {
        std::string name;
        std::vector<Term> terms;
        Sense sense = Sense::equal;
        double value = 0;
    };

    /// Short lines of printable ASCII.
    std::vector<std::string> comments;
    std::vector<Variable> variables;
    std::vector<Term> objective;
    std::vector<Row> rows;

    /// The new variable's index.
    std::size_t add(Variable variable) {
        variables.push_back(std::move(variable));
        return variables.size() - 1;
    }
};

/// Names appear only in comments, where a line break or another encoding could still do harm.
std::string harmless(std::string_view name);

std::string write_lp(const Program& program);
std::string write_mps(const Program& program);

}  // namespace ingot::mip
