# What every check of scripts/check-installs shares. Each runs in a folder of its own, which holds
# furnace.csv and, in expected.csv, the release build's plan for a budget of 150.

fail() {
    echo "check-installs: $way: $*" >&2
    exit 1
}

# Shows a command's output only if it fails.
quietly() {
    "$@" >"$scratch/log" 2>&1 || { cat "$scratch/log" >&2; fail "failed: $*"; }
}

# refused TEXT COMMAND...: the command fails, and says TEXT.
refused() {
    ! "${@:2}" >"$scratch/log" 2>&1 || fail "should have failed: ${*:2}"
    grep -qF "$1" "$scratch/log" || { cat "$scratch/log" >&2; fail "nothing says '$1'"; }
}

# A saved front may round the last digits differently from a direct solve.
expect_plan() {
    rounded() { awk -F, '{ printf "%s %.6f %.6f\n", $1, $4, $5 }' "$1"; }
    diff <(rounded expected.csv) <(rounded "$1") || fail "$1 is not the release build's plan"
    rm "$1"
}

run_program() {
    [[ $("$1" --version) == "$version" ]] || fail "$1 is not $version"
    quietly "$1" front furnace.csv --output front.json --output front.html
    quietly "$1" solve front.json --budget 150 --output plan.csv
    expect_plan plan.csv
}
