"""Several machines on the page, in the pictures, and compared."""

from xml.etree import ElementTree

import pytest
from same_plans import assert_same_plans, questions_about

JOBS = "job,base_time,compression,max_resource\nA,6,1,3\n<b>&,4,1,2\nC,3,0,0\n"


@pytest.mark.parametrize("criterion", ["makespan", "tardiness"])
def test_the_plans_are_those_of_solve(ingot, open_report, criterion):
    # Made for more machines than it gets, so that jobs are late.
    ingot.run(
        "generate", "plant", 9, "--machines", 5, "--output", "t.csv", "--changeovers", "c.csv"
    )
    report = open_report(
        "t.csv", "--changeovers", "c.csv", "--machines", 3, "--criterion", criterion
    )
    assert_same_plans(ingot, report, questions_about(ingot))


def test_each_machine_has_a_lane(ingot, open_report):
    report = open_report(ingot.write("t.csv", JOBS), "--machines", 2)
    report.enter("budget", 1)
    assert report.text("plan-time") == "6"
    assert report.texts("#gantt .machine") == ["Machine 1", "Machine 2"]
    assert report.texts("#lanes .bar text") == ["A", "<b>&", "C"]
    first, second, third = (bar.bounding_box() for bar in report.page.locator("#lanes .work").all())
    assert first["y"] < second["y"] == third["y"]
    assert first["x"] == second["x"] < third["x"]


def test_waiting_is_summed_over_the_machines(ingot, open_report):
    table = ingot.write("t.csv", "job,base_time,release\nA,5,2\nB,5,2\n")
    report = open_report(table, "--machines", 2)
    assert report.text("limits") == "The machines wait for releases for 4."


def test_a_lane_leads_to_its_jobs(ingot, open_report):
    table = ingot.write("t.csv", ingot.run("generate", "batch", 90, "--machines", 3).stdout)
    report = open_report(table, "--machines", 3, "--gap", 0.2)
    assert report.text("page-range") == "Jobs 1 to 25 of 90"
    report.page.locator("#lanes .bar").last.click()
    report.settle()
    assert report.text("page-range") == "Jobs 66 to 90 of 90"


def test_the_picture_has_the_lanes(ingot):
    ingot.run("solve", "-", "--machines", 2, "--budget", 1, "--output", "p.svg", stdin=JOBS)
    titles = [
        title.text for title in ElementTree.fromstring(ingot.read("p.svg")).findall(".//{*}title")
    ]
    assert {"A: on machine 1, from 0 to 6", "C: on machine 2, from 3 to 6"} <= set(titles)


def test_the_picture_of_a_comparison_shows_its_sentences_whole(ingot):
    units = ["--time-unit", "minutes of the shift", "--resource-unit", "cubic metres of gas"]
    ingot.run("compare", "-", "--machines", "1,2", "--output", "c.svg", *units, stdin=JOBS)
    picture = ElementTree.fromstring(ingot.read("c.svg"))
    rows = [text.text for text in picture.findall(".//{*}text")]
    assert picture.find("{*}desc").text == " ".join(rows[1:3])


def test_a_comparison_holds_the_page_of_each_front(ingot, open_report):
    report = open_report(table := ingot.write("t.csv", JOBS))
    ingot.run("compare", table, "--machines", "1,2", "--output", "c.html", "--time-unit", "<i>")
    page = report.page
    page.goto((ingot.folder / "c.html").as_uri())
    assert page.locator("th").all_inner_texts() == ["Resource", "1 machine", "2 machines"]
    assert page.locator("h2").nth(1).inner_text() == "Finish time (<i>) at each budget"
    assert [float(cell) for cell in page.locator("tr:nth-child(2) td").all_inner_texts()] == [
        0,
        13,
        7,
    ]
    page.locator("summary").last.click()
    names = page.frame_locator("iframe >> nth=1").locator("#lanes .bar text")
    names.first.wait_for()
    assert names.all_text_contents() == ["A", "<b>&", "C"]
    report.requests[:] = [url for url in report.requests if not url.endswith("/c.html")]
