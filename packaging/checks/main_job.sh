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

# The workbench serves its page and its script, and plans a job.
expect_workbench() {
    XDG_STATE_HOME=$PWD python3 - "$1" <<'PYTHON' || fail "$1 serves no workbench"
import json, re, subprocess, sys, urllib.request

command = [sys.argv[1], "open", "--no-browser", "--port", "0"]
with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
    try:
        address = re.search(r"http://\S+", server.stdout.readline())[0]
        get = urllib.request.build_opener(urllib.request.ProxyHandler({})).open
        assert b"app.js" in get(address).read()
        assert b"Drop your workbook" in get(address + "app.js").read()
        jobs = {"name": "Jobs", "role": "jobs", "header": ["base_time"], "rows": [[7]]}
        lines = get(address + "api/search", json.dumps({"study": {"sheets": [jobs]}}).encode())
        assert 7 in [json.loads(line).get("time") for line in lines if line.strip()]
    finally:
        server.terminate()
PYTHON
}

run_program() {
    [[ $("$1" --version) == "$version" ]] || fail "$1 is not $version"
    quietly "$1" front furnace.csv --output front.json --output front.html
    quietly "$1" solve front.json --budget 150 --output plan.csv
    expect_plan plan.csv
    expect_workbench "$1"
}
