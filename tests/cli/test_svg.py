"""`--output FILE.svg`."""

import re
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from program import FURNACE, ROOT, TWO_JOBS, TWO_JOBS_FRONT
from shop_tables import FAR, FLAT, JUMP, LINE, LINE_CHANGEOVERS

BLUE, ORANGE, SAVED, BAND = "#0072b2", "#e69f00", "#e3f4ee", "#56b4e9"
CHANGEOVER, IDLE = "#555", "#e6e6e6"
UNITS = ["--time-unit", "min", "--resource-unit", "m³"]


def draw(ingot, *arguments, stdin=""):
    """The picture, which must be well-formed XML with finite coordinates."""
    ingot.run(*arguments, "--output", "picture.svg", stdin=stdin)
    text = ingot.read("picture.svg")
    assert not re.search(r"\b(nan|inf)\b", text)
    return ElementTree.fromstring(text)


def texts(picture):
    return [element.text for element in picture.findall(".//{*}text")]


def polylines(picture, **attributes):
    return [
        [tuple(map(float, pair.split(","))) for pair in line.get("points").split()]
        for line in picture.findall(".//{*}polyline")
        if attributes.items() <= line.attrib.items()
    ]


def curve(picture):
    (line,) = polylines(picture, **{"stroke-width": "2"})
    return line


def bars(picture):
    """For each row, the width of each colour."""
    return [
        {box.get("fill"): float(box.get("width")) for box in row.findall("{*}rect")}
        for row in picture.findall("{*}g")
    ]


def test_front_is_drawn_to_the_scale_of_its_ticks(ingot):
    picture = draw(ingot, "front", TWO_JOBS)
    labels = {label.text: label for label in picture.findall(".//{*}text")}
    left, right = (float(labels[text].get("x")) for text in ("0", "5.0"))
    top, bottom = (float(labels[text].get("y")) - 4.2 for text in ("30", "10"))
    for (x, y), point in zip(curve(picture), TWO_JOBS_FRONT, strict=True):
        read = [5 * (x - left) / (right - left), 30 - 20 * (y - top) / (bottom - top)]
        assert read == pytest.approx(point, abs=0.01)
    assert "Knee: time 24 with resource 1" in labels
    assert polylines(picture, fill=BAND) == []


def test_bounded_front_has_a_band_and_states_its_gap(ingot):
    table = ingot.run("generate", "random", 100).stdout
    options = ["--criterion", "total-completion", "--gap", 0.2]
    picture = draw(ingot, "front", "-", *options, stdin=table)
    assert len(polylines(picture, fill=BAND)) == 1
    assert any(re.search(r"by more than [\d.]+%", text) for text in texts(picture))
    assert not any("optimal" in text for text in texts(picture))


def test_long_front_is_thinned_and_still_falls(ingot):
    table = ingot.run("generate", "random", 300).stdout
    assert len(ingot.json("front", "-", stdin=table)["points"]) > 5000
    line = curve(draw(ingot, "front", "-", stdin=table))
    assert 10 < len(line) < 1000
    assert all(x < next_x and y <= next_y for (x, y), (next_x, next_y) in pairwise(line))


def test_one_point_front_says_so(ingot):
    assert "More resource does not help" in texts(draw(ingot, "front", "-", stdin="a\n5\n2\n"))


@pytest.mark.parametrize(
    "job", ["1e-200,1e-100,5e-101", "1e250,1e100,5e149", "1e9,1e-3,1", "1,1,1", "0,0,0"]
)
@pytest.mark.parametrize("command", [["front"], ["solve", "--price", 0]], ids=["front", "plan"])
def test_ticks_differ_at_any_magnitude(ingot, command, job):
    picture = draw(ingot, *command, "-", stdin=f"a,compression,max_resource\n{job}\n")
    below = picture.findall(".//{*}text[@text-anchor='middle'][@fill]")
    beside = picture.findall(".//{*}text[@text-anchor='end'][@fill]")
    for axis in [below, beside] if command == ["front"] else [below]:
        ticks = [float(label.text) for label in axis]
        assert len(ticks) >= 2
        assert all(low < high for low, high in pairwise(ticks))


def test_bars_show_time_lost_and_saved(ingot):
    first, second = bars(draw(ingot, "solve", TWO_JOBS, "--budget", 3))
    unit = first[BLUE] / 4
    assert first == pytest.approx({BLUE: 4 * unit, SAVED: 6 * unit}, abs=0.05)
    assert second == pytest.approx({BLUE: 10 * unit, ORANGE: 4 * unit}, abs=0.05)


@pytest.mark.parametrize(
    ("jobs", "rows", "last"), [(50, 50, None), (51, 26, "51"), (1000, 20, "951\u20131000")]
)
def test_long_plans_are_added_up_in_groups(ingot, jobs, rows, last):
    table = ingot.run("generate", "random", jobs).stdout
    picture = draw(ingot, "solve", "-", "--budget", 100, stdin=table)
    assert len(bars(picture)) == rows
    assert any("Each bar adds up" in text for text in texts(picture)) == bool(last)
    assert last is None or last in texts(picture)


def test_no_line_of_plans_runs_along_a_jump(ingot):
    picture = draw(ingot, "front", "-", stdin=JUMP)
    (_, top), (foot, _) = polylines(picture, **{"stroke-width": "2"})
    assert top[0] == foot[0]
    assert top[1] < foot[1]
    fills = {}
    for dot in picture.findall(".//{*}circle"):
        fills.setdefault((float(dot.get("cx")), float(dot.get("cy"))), set()).add(dot.get("fill"))
    assert fills[top] == {"#fff"}
    assert BLUE in fills[foot]
    dashed = picture.findall(".//{*}line[@stroke-dasharray]")
    assert (top[1], foot[1]) in [(float(x.get("y1")), float(x.get("y2"))) for x in dashed]


def test_a_flat_part_is_no_jump(ingot):
    picture = draw(ingot, "front", "-", stdin=FLAT)
    line = curve(picture)
    assert line[-3][1] == line[-2][1]
    assert not any("jump" in text or "deadline" in text for text in texts(picture))


def test_a_late_start_is_blamed_on_deadlines_only_where_that_is_proved(ingot):
    blame = "With less resource, no plan keeps every deadline."
    assert blame in texts(draw(ingot, "front", "-", stdin=FAR))
    part = draw(ingot, "front", "-", "--range", "1:4", "--output", "part.json", stdin=JUMP)
    assert blame not in texts(part)
    merged = draw(ingot, "merge", "part.json")
    assert "A cheaper plan may exist." in texts(merged)
    (band,) = polylines(merged, fill=BAND)
    assert min(band)[0] < polylines(merged, **{"stroke-width": "2"})[0][0][0]


def test_pauses_and_marks_stand_at_their_times(ingot):
    options = ["--keep-order", "--changeovers", ingot.write("c.csv", LINE_CHANGEOVERS)]
    picture = draw(ingot, "solve", "-", "--budget", 0, *options, stdin=LINE)
    first, second, third = bars(picture)
    unit = first[BLUE] / 10
    assert second == pytest.approx({CHANGEOVER: 3 * unit, IDLE: 7 * unit, BLUE: 10 * unit}, 0.01)
    assert third == pytest.approx({BLUE: 10 * unit, ORANGE: 4 * unit}, 0.01)

    # Each mark is read as a reader would: by its shape in the legend.
    meanings = {a.get("d"): b.text for a, b in pairwise(picture) if a.get("d")}
    zero = float(picture.find("{*}g/{*}rect").get("x"))
    marks = [
        {
            meanings[mark.get("d")]: (float(mark.get("transform")[10:].split()[0]) - zero) / unit
            for mark in row.findall("{*}path")
        }
        for row in picture.findall("{*}g")
    ]
    assert marks[2].pop("Went cold") < 0
    expected = [{"Deadline": 15}, {"Release": 20, "Deadline that binds": 30}, {"Release": 5}]
    assert marks == [pytest.approx(row, 0.01) for row in expected]
    assert len(meanings) == 4
    assert "Time saved by resource" not in texts(picture)


def test_far_limits_do_not_squash_the_bars(ingot):
    picture = draw(ingot, "solve", "-", "--budget", 2, stdin=FAR)
    assert all(row[BLUE] > 100 for row in bars(picture))
    assert {"Release before the chart", "Deadline after the chart"} <= set(texts(picture))


def test_a_group_adds_up_its_pauses_and_keeps_its_tightest_deadline(ingot):
    rows = [f"j{k},1,{3 * k},{3 * k + (1 if k == 31 else 2)}" for k in range(60)]
    table = "\n".join(["job,base_time,release,deadline", *rows])
    picture = draw(ingot, "solve", "-", "--budget", 0, "--keep-order", stdin=table)
    assert bars(picture)[1][IDLE] == pytest.approx(2 * bars(picture)[1][BLUE], 0.01)
    assert "31\u201332: from 92 to 94; release 90; deadline 94; idle 4" in [
        title.text for title in picture.findall(".//{*}title")
    ]
    assert "1 deadline binds. The machine is idle for 118." in texts(picture)


def test_names_and_units_stay_text(ingot):
    table = 'job,a\n</script><b>x,1\n"a&b""",2\nbell\x07,3\nodd\uffff,4\n' + "ż" * 200 + ",5\n"
    picture = draw(ingot, "solve", "-", "--budget", 0, "--time-unit", "<i>&", stdin=table)
    shown = texts(picture)
    assert {"</script><b>x", 'a&b"', "bell?", "odd?", "Time (<i>&)"} <= set(shown)
    assert any(re.fullmatch("ż{10,40}…", text) for text in shown)
    assert any(title.text.startswith("ż" * 200) for title in picture.findall(".//{*}title"))


def test_picture_in_the_manual_is_up_to_date(ingot):
    draw(ingot, "front", FURNACE, *UNITS)
    committed = (ROOT / "docs/furnace.svg").read_text(encoding="utf-8")
    assert ingot.read("picture.svg") == committed, "docs/commands.md says how to make it again"
