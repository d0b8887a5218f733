"""What the server refuses, and what becomes of its searches."""

import csv
import http.client
import json
import time

import pytest

SMALL = {
    "name": "small",
    "sheets": [
        {"name": "Jobs", "role": "jobs", "header": ["job", "base_time"], "rows": [["A", 2]]}
    ],
}


def send(server, path, body=None, headers=None, method=None):
    connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=60)
    if isinstance(body, dict):
        body = json.dumps(body)
    whole = path if path.startswith("/") else server.base + path
    connection.request(method or ("GET" if body is None else "POST"), whole, body, headers or {})
    return connection.getresponse()


def refusal(response):
    return response.status, json.load(response)["message"]


def events(response):
    return [json.loads(line) for line in response if line.strip()]


def eventually(holds):
    end = time.monotonic() + 30
    while not holds():
        assert time.monotonic() < end
        time.sleep(0.05)


@pytest.fixture
def endless(ingot):
    """A request whose search goes on for ten minutes."""
    header, *rows = csv.reader(
        ingot.run("generate", "arrivals", 80, "--machines", 3).stdout.splitlines()
    )
    sheet = {"name": "Jobs", "role": "jobs", "header": header, "rows": rows}
    settings = {"criterion": "tardiness", "machines": "3", "decimal": "point"}
    listed = [{"name": name, "value": value} for name, value in settings.items()]
    return {"study": {"sheets": [sheet], "settings": listed}, "seconds": 600}


def test_every_request_needs_the_token(server):
    for path in ["/", "/app.js", "/api/search", f"/{'0' * 32}/", server.base[:-2] + "/"]:
        for body in (None, {"study": SMALL}):
            assert send(server, path, body).status == 403, path
    page = send(server, "")
    assert page.status == 200
    assert "default-src 'none'" in page.headers["Content-Security-Policy"]
    assert "unsafe" not in page.headers["Content-Security-Policy"]


def test_the_host_and_the_origin_are_checked(serve):
    server = serve("--host", "plant.example")
    own = f"localhost:{server.port}"
    for headers, status in [
        ({"Host": own, "Origin": f"http://{own}"}, 200),
        ({"Host": "plant.example", "Origin": "https://plant.example"}, 200),
        ({"Host": "other.example"}, 403),
        ({"Host": "localhost.other.example"}, 403),
        ({"Host": own, "Origin": "http://localhost:1"}, 403),
        ({"Host": own, "Origin": "null"}, 403),
    ]:
        assert send(server, "api/search", {"study": SMALL}, headers).status == status, headers


@pytest.mark.parametrize(
    ("path", "body", "headers", "status"),
    [
        ("api/search", "", {"Content-Length": str(33 << 20)}, 413),
        ("api/search", "", {"Content-Encoding": "gzip"}, 415),
        ("api/search", "", {"Transfer-Encoding": "chunked"}, 411),
        ("api/search", "{", {}, 400),
        ("api/search", {"study": {"sheets": [{"rows": [[{}]]}]}}, {}, 400),
        ("api/search", {"study": SMALL, "seconds": -1}, {}, 400),
        ("api/workbook", {"study": SMALL, "plan": [{"job": "B"}]}, {}, 400),
        ("api/import", "PK\x03\x04 cut short", {}, 400),
        ("api/other", "", {}, 404),
        ("../examples/furnace.csv", None, {}, 404),
        ("file", None, {}, 404),
    ],
)
def test_a_bad_request_is_refused_and_the_server_goes_on(server, path, body, headers, status):
    assert send(server, path, body, headers).status == status
    assert events(send(server, "api/search", {"study": SMALL}))[-1]["event"] == "done"


@pytest.mark.parametrize("name", ["settings", "machines", "kinds", "log", "previous", "output"])
def test_no_request_names_a_file(server, name):
    study = SMALL | {"settings": [{"name": name, "value": "examples/forge-furnaces.csv"}]}
    status, message = refusal(send(server, "api/search", {"study": study}))
    assert (status, "names a file" in message) == (400, True)


def test_a_search_ends_when_its_page_leaves_or_the_server_does(server, endless):
    reply = send(server, "api/search", endless)
    assert len(server.workers()) == 1
    reply.close()
    eventually(lambda: server.workers() == [])

    reply = send(server, "api/search", endless)
    (worker,) = server.workers()
    server.stop()

    def has_ended():
        try:
            with open(f"/proc/{worker}/stat") as status:
                return status.read().split()[2] == "Z"
        except OSError:
            return True

    eventually(has_ended)


def test_one_search_too_many_is_refused_at_once_and_other_work_goes_on(server, endless):
    replies = [send(server, "api/search", endless) for _ in range(16)]
    assert [reply.status for reply in replies] == [200] * 16
    status, message = refusal(send(server, "api/search", endless))
    assert (status, "busy" in message) == (503, True)
    assert send(server, "api/study", {"study": SMALL}).read()[:2] == b"PK"
    replies.pop().close()
    eventually(lambda: send(server, "api/search", {"study": SMALL}).status == 200)


def test_fronts_only_improve_and_the_plan_keeps_the_budget(server, endless):
    endless["study"]["settings"].append({"name": "budget", "value": "300"})
    found = events(send(server, "api/search", endless | {"seconds": 6}))
    fronts = [json.loads(each["saved"]) for each in found if each["event"] == "front"]
    plans = [each for each in found if each["event"] == "plan"]
    assert len(fronts) >= 2
    for end in (0, -1):
        times = [front["points"][end][1] for front in fronts]
        assert all(b <= a * (1 + 1e-9) for a, b in zip(times, times[1:], strict=False))
    assert all(plan["resource"] <= 300 * (1 + 1e-12) for plan in plans)
    assert plans[-1]["time"] == min(plan["time"] for plan in plans)


def test_a_plan_of_another_study_does_no_harm_as_a_start(server):
    rows = [[name, 9, 1, 4, 1] for name in "ABC"]
    header = ["job", "base_time", "compression", "max_resource", "release"]
    sheet = SMALL["sheets"][0] | {"header": header, "rows": rows}
    plan = [{"job": job, "machine": "F9", "mode": "gone", "resource": 99} for job in "CXA"]
    for more in [{}, {"keep-order": "yes"}, {"machines": "2"}]:
        settings = [{"name": k, "value": v} for k, v in ({"budget": "0"} | more).items()]
        request = {"study": {"sheets": [sheet], "settings": settings}}
        for start in (plan, [step | {"machine": "1"} for step in plan]):
            *_, found, done = events(send(server, "api/search", request | {"plan": start}))
            assert (found["time"], done["event"]) == (19 if "machines" in more else 28, "done")


def test_the_token_lasts_until_it_is_renewed(server):
    first = server.address
    server.stop()
    server.start()
    assert server.address == first
    assert (server.folder / "state/ingot").stat().st_mode & 0o077 == 0
    server.stop()
    server.start("--new-token")
    assert send(server, "/" + first.split("/")[3] + "/").status == 403


def test_a_port_in_use_and_a_missing_file_are_named(ingot, server, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(ingot.folder))
    assert "in use" in ingot.refusal("open", "--no-browser", "--port", server.port, status=2)
    assert "none.xlsx" in ingot.refusal("open", "--no-browser", "none.xlsx", status=2)
