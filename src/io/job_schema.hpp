#pragma once

#include <map>
#include <string>

#include "io/fields.hpp"
#include "io/table/schema.hpp"

namespace ingot::io {

/// The columns of a job table, with the user's own headers for some.
inline Schema job_schema(const std::map<std::string, std::string>& chosen = {}) {
    return {{
                {name_field, {"id", "name", "job_id", "job_name"}},
                {"base_time", {"a"}, true},
                {"deterioration", {"b", "rate", "deterioration_rate"}},
                {"compression", {"a'", "a_prime"}},
                {"max_resource", {"u_max"}},
                {"min_resource", {"u_min"}},
                {"unit_cost", {"cost"}},
            },
            chosen};
}

}  // namespace ingot::io
