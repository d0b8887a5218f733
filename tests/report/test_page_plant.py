"""A plant on the page."""

import pytest
from program import COMPUTE, FORGE
from same_plans import assert_same_plans, questions_about


@pytest.mark.parametrize("problem", [FORGE, COMPUTE])
def test_the_plans_are_those_of_solve(ingot, open_report, problem):
    assert_same_plans(ingot, open_report(*problem), questions_about(ingot))


@pytest.mark.parametrize("family", ["returns", "reheat"])
def test_so_are_those_of_a_sum_across_a_change_of_the_clocks(ingot, open_report, family):
    ingot.run("generate", family, 8, "--output", "t.csv", "--changeovers", "c.csv")
    spans = ingot.write("d.csv", "from,to,every\n2026-10-24 04:00,2026-10-24 05:00,day\n")
    report = open_report(
        *("t.csv", "--changeovers", "c.csv", "--downtime", spans, "--criterion", "tardiness"),
        *("--start-time", "2026-10-24 23:00", "--time-zone", "Europe/Warsaw", "--time-unit", "min"),
    )
    assert_same_plans(ingot, report, questions_about(ingot))


def test_names_stay_text_and_downtime_is_drawn(ingot, open_report):
    jobs = "job,mode,machine,base_time,base_resource\nA,<i>,<b>,6,2\nA,slow,<b>,9,0\nB,,,4,0\n"
    machines = ingot.write("m.csv", "machine\n<b>\nsmall\n")
    spans = ingot.write("d.csv", "machine,from,to\nsmall,1,2\n")
    report = open_report(ingot.write("t.csv", jobs), "--machines", machines, "--downtime", spans)
    report.enter("budget", 2)
    assert report.texts("#gantt .machine") == ["<b>", "small"]
    assert "A (<i>)" in report.texts("#gantt .name")
    assert report.page.locator("#lanes .downtime").count() == 1
