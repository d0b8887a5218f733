#pragma once

#include <string>

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include "ingot/error.hpp"
#include "ingot/io.hpp"

// `ingot._core` is private and positional. Names, defaults and documentation are in the Python
// package, and _core.pyi gives the types.

namespace ingot::python {

namespace nb = nanobind;

using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

/// Messages quote file names and cells, which need not be UTF-8.
inline nb::str readable(const std::string& message) {
    return nb::steal<nb::str>(
        PyUnicode_DecodeUTF8(message.data(), static_cast<Py_ssize_t>(message.size()), "replace"));
}

inline nb::list readable_list(const std::vector<std::string>& messages) {
    nb::list list;
    for (const std::string& message : messages) list.append(readable(message));
    return list;
}

template <class Read>
auto without_gil(const Read& read) {
    const nb::gil_scoped_release release;
    return read();
}

/// A workbook is no text, so every file reaches Python as bytes.
template <class... Arguments>
auto as_bytes(std::string (*render)(Arguments...)) {
    return [render](Arguments... arguments) {
        const std::string content = without_gil([&] { return render(arguments...); });
        return nb::bytes(content.data(), content.size());
    };
}

/// Sets the exception of that name in `ingot._errors`. It needs the GIL.
template <class... Details>
void raise_as(const char* name, const Error& error, Details... details) {
    const nb::object type = nb::module_::import_("ingot._errors").attr(name);
    PyErr_SetObject(type.ptr(), type(readable(error.what()), details...).ptr());
}

/// The keywords of `ingot.read_jobs`, and the functions of the package.
Spellings spellings();
/// The same, for another function with those keywords.
Spellings spellings_for(const std::string& function);

nb::tuple record(const Reading& reading);

void bind_model(nb::module_& module);
void bind_search(nb::module_& module);
void bind_files(nb::module_& module);
void bind_fitting(nb::module_& module);
void bind_day(nb::module_& module);
void bind_times(nb::module_& module);

}  // namespace ingot::python
