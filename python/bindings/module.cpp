#include <nanobind/nanobind.h>
#include <nanobind/stl/string_view.h>

#include "ingot/version.hpp"

NB_MODULE(_core, module) {
    module.attr("version") = ingot::version;
}
