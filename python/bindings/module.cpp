#include "bindings.hpp"
#include "ingot/error.hpp"
#include "ingot/version.hpp"

namespace ingot::python {
namespace {

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
    try {
        std::rethrow_exception(thrown);
    } catch (const InputError& error) {
        raise_as("InputError", error);
    } catch (const InfeasibleError& error) {
        raise_as("InfeasibleError", error, error.nearest());
    } catch (const UndecidedError& error) {
        raise_as("UndecidedError", error);
    } catch (const OutputError& error) {
        raise_as("OutputError", error);
    } catch (const InternalError& error) {
        raise_as("InternalError", error);
    } catch (const Error& error) {
        raise_as("Error", error);
    }
}

}  // namespace
}  // namespace ingot::python

NB_MODULE(_core, module) {
    // Daemon threads, such as Dask's, may still hold problems and fronts at exit.
    nanobind::set_leak_warnings(false);
    nanobind::register_exception_translator(ingot::python::translate);
    module.attr("version") = ingot::version;
    ingot::python::bind_model(module);
    ingot::python::bind_search(module);
    ingot::python::bind_files(module);
    ingot::python::bind_fitting(module);
    ingot::python::bind_day(module);
    ingot::python::bind_times(module);
}
