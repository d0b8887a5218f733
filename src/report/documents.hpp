#pragma once

#include <string>
#include <string_view>

#include "ingot/compare.hpp"
#include "ingot/fit.hpp"
#include "ingot/report.hpp"

// The content of the file that holds an answer, in each format.

namespace ingot::report {

enum class Format { json, csv, svg, html, xlsx, lp, mps };

/// Its extension, without the dot, and back.
std::string_view name_of(Format format);
Format format_named(std::string_view name);

/// The front must be valid.
std::string document(Format format, const Front& front, const Labels& labels);
std::string document(Format format, const Comparison& comparison, const Labels& labels);
std::string document(Format format, const Fit& fit, const Labels& labels);

/// A page shows a whole front, so `format` cannot be `html`.
std::string document(Format format, const Problem& problem, const Plan& plan, const Labels& labels);

}  // namespace ingot::report
