#pragma once

#include <span>

#include "study/study.hpp"

// From a file and the settings that a user gave, to the tables and the settings of a study.

namespace ingot::study {

struct Gathered {
    Tables tables;
    Settings settings;
    /// The settings that hold, from wherever they came.
    std::vector<Setting> in_effect;
    /// Those from a table of settings that only the program acts on.
    std::vector<Setting> of_program;
    /// The files that were loaded beside the jobs'.
    std::vector<std::string> paths;
    /// Whether the jobs' workbook has a sheet of settings.
    bool is_study = false;
};

/// The `given` settings win over those of a file that their "settings" names, and those win over a
/// study's own. `blank` says how messages spell things. Throws InputError.
Gathered gather(Source jobs, std::span<const Setting> given, Settings blank);

}  // namespace ingot::study
