# The Python package, from a repaired wheel of its sdist, and from a git address.

pip_build=(--config-settings=build-dir=build/wheel
           --config-settings=cmake.define.INGOT_WARNINGS_AS_ERRORS=ON)

# Into a new environment, which holds nothing else.
pip_install() {
    python3 -m venv --without-pip venv
    quietly "$root/build/venv/bin/python" -m pip --python venv/bin/python install --no-compile "$@"
}

run_package() {
    run_program venv/bin/ingot
    venv/bin/python -I - "$version" <<'PYTHON'
import csv, importlib.metadata, math, sys
import ingot

assert sys.argv[1] == f"ingot {ingot.__version__}"
assert ingot.__version__ == importlib.metadata.version("ingot-scheduler")
expected = float(list(csv.DictReader(open("expected.csv")))[-1]["end"])
assert math.isclose(ingot.front("furnace.csv").plan(budget=150).time, expected)
PYTHON
}

# Beside the wheel's own copies, only what the manylinux policy expects of every system.
expect_own_libraries() {
    local system='lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|z|expat)\.so' loaded
    loaded=$(ldd "$1" | grep -F '=>')
    ! grep -vE "^\s*$system" <<<"$loaded" | grep -vF "=> $PWD/venv/" ||
        fail "$1 loads the libraries above from outside the wheel"
}

# Any other symbol could take the place of one in another extension that uses the same library.
expect_private_symbols() {
    local exported
    exported=$(nm --dynamic --defined-only --demangle "$1" | cut -d' ' -f3-)
    grep -qx PyInit__core <<<"$exported" || fail "$1 is not the extension"
    ! grep -vx PyInit__core <<<"$exported" || fail "$1 exports the symbols above"
}

check_wheel() {
    local python=$root/build/venv/bin/python
    quietly "$python" -m build --sdist --outdir sdist "$clone"
    tar --extract --file sdist/*.tar.gz
    local pip_wheel=("$python" -m pip wheel --no-deps --wheel-dir built "$PWD"/ingot_scheduler-*/)
    refused 'apt-get install libtbb-dev' \
        "${pip_wheel[@]}" --config-settings=cmake.define.CMAKE_DISABLE_FIND_PACKAGE_TBB=ON
    quietly "${pip_wheel[@]}" "${pip_build[@]}"
    quietly env PATH="$root/build/venv/bin:$PATH" auditwheel repair --wheel-dir repaired built/*.whl
    pip_install repaired/*.whl
    run_package

    local package=("$PWD"/venv/lib/python*/site-packages/ingot)
    expect_own_libraries "$package"/_core*.so
    expect_own_libraries "$package/bin/ingot"
    expect_private_symbols "$package"/_core*.so
}

check_git() {
    pip_install "git+file://$clone" "${pip_build[@]}"
    run_package
}
