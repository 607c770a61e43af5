"""Demonstration plan."""

import pytest

from support.files import records


@pytest.fixture
def plan(user):
    return user.new("demonstration")


def column(user, title):
    return [row[title] for row in user.rows]


def test_the_tests_for_each_number_of_failures_are_all_in_sight(plan):
    assert plan.type("Failures allowed", "1").answer.is_example
    plan.type("Failures allowed", "0").type("Reliability", "99")
    assert (plan.conclusion, plan.answer.is_example) == ("Test 299 units", False)
    assert column(plan, "Units to test") == ["299", "473", "628", "773", "913", "1,049"]
    assert column(plan, "Passes if 0.5% fail")[0] == f"{0.995**299:.2%}"
    assert not plan.view.table.verticalScrollBar().maximum()
    plan.view.table.chosen.emit("2")
    assert (
        plan.settle().view.answer().startswith("Test 628 units: 2 failures allowed. A test of 628 units with at most 2")
    )
    assert column(plan.type("Failures allowed", "20"), "Failures allowed")[-2:] == ["5", "20"]
    assert "more than 1,000,000,000" in plan.type("Reliability", "99.9999999999").headline


def test_a_test_that_the_product_is_likely_to_fail_leads_to_a_better_one(plan, tmp_path):
    plan.type("Reliability", "99").type("Expected failure rate", "0.3")
    assert (plan.answer.next_step.tone, column(plan, "Passes if 0.3% fail")[0]) == ("warning", f"{0.997**299:.2%}")
    assert (plan.click("Allow 4 failures").conclusion, plan.answer.next_step.tone) == ("Test 913 units", "plain")
    plan.answering(tmp_path / "tests.csv").menu("Export tests as CSV…")
    first = records(tmp_path / "tests.csv")[0]
    assert (first["n"], first["true_rate"], float(first["chance_of_passing"])) == (
        "299",
        "0.003",
        pytest.approx(0.997**299),
    )
    assert "passes <0.01% of the time. That rate is no better" in plan.type("Expected failure rate", "99.7").remarks[1]


def test_what_approximate_methods_would_claim_is_folded_away(plan):
    assert "Wilson" not in " ".join([*plan.remarks, *map(str, plan.rows)])
    assert "By Wilson alone, 52 units would seem enough. That gives only 93.06%" in " ".join(plan.details)
    assert plan.pick("Method of the plan", "Wald").conclusion == "Test 59 units"
    assert plan.remarks[1].count("Avoid Wald") == 1 and not plan.click("Use the exact test").answer.cautions


def test_the_confidence_is_rounded_down_and_is_never_certain(plan):
    assert "really gives 95.04%." in plan.type("Reliability", "99").answer.trust.text
    plan.type("Reliability", "95").type("Alpha", "1e-9").pick("Method of the plan", "Agresti–Coull")
    assert "gives >99.99" in plan.answer.trust.text


def test_judging_the_result_takes_the_size_the_confidence_and_the_requirement(plan):
    plan.type("Reliability", "99").type("Confidence", "90").click("Judge the result")
    settings = plan.store.settings
    assert (settings.n, settings.alpha, settings.specification.limit, plan.conclusion) == (230, 0.1, 0.99, "")
    assert [plan.set(x=x).conclusion.endswith("Not demonstrated") for x in (0, 1)] == [False, True]


def test_one_lot(plan):
    plan.type("Reliability", "90").type("Confidence", "90")
    sizes = [plan.type("Lot size", size).conclusion for size in ("10", "100", "50")]
    assert sizes == ["Test 9 units", "Test 20 units", "Test 18 units"]
    assert column(plan, "Passes if 2 of 50 fail")[:3] == ["40.49%", "66.86%", "100.00%"]
    details = " ".join(plan.details)
    assert "this lot alone" in plan.view.answer() and "from 16 units" in details and "test 22" in details
    assert "cannot allow 5" in plan.type("Failures allowed", "5").headline
    assert plan.type("Failures allowed", "0").click("Judge the result").set(x=0).conclusion.endswith("Demonstrated")
