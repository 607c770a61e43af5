"""Precision plan."""

import pytest


@pytest.fixture
def plan(user):
    return user.new("precision")


def test_the_plan_leads_and_a_method_to_avoid_is_flagged(plan):
    assert (plan.conclusion, plan.answer.about) == ("Inspect 503 units", "to know the rate to about ±2%")
    assert [(row["Units to inspect"], row["Note"][:5]) for row in plan.rows] == [
        ("503", ""),
        ("464", ""),
        ("451", "Avoid"),
    ]
    assert "Avoid Wald" in plan.set(selected="wald").view.answer()
    assert not plan.click("Use Clopper–Pearson").answer.cautions
    assert plan.set(selected="wilson").click("Assume the worst").conclusion == "Inspect 2,397 units"


def test_the_margin_is_half_the_length_and_outlasts_a_change_of_side(plan):
    assert plan.type("Margin of error", "±1").control("Target length").text() == "2%"
    assert plan.type("Target length", "3").control("Margin of error").text() == "1.5%"
    assert plan.pick("Side", "Upper bound").answer.about == "for a bound within 1.5%"
    assert plan.pick("Side", "Two-sided").store.settings.precision_length == 0.03
    assert plan.type("Expected rate", "0.1").answer.about == "for an interval 3% long"


def test_a_plan_that_any_sample_meets_is_refused_and_a_hollow_one_explained(plan):
    assert (
        "Any sample meets this target"
        in plan.methods("wilson").pick("Side", "Lower bound").type("Margin of error", "6").headline
    )
    assert "says nothing" in plan.type("Margin of error", "3").view.answer()
    plan.pick("Side", "Two-sided").methods("bootstrap")
    assert any("least n from" in remark for remark in plan.details)


def test_judging_the_result(plan):
    settings = plan.type("Confidence", "90").set(selected="wilson").click("Judge the result").store.settings
    assert (settings.kind, settings.alpha, settings.selected, plan.conclusion) == ("one-sample", 0.1, "wilson", "")
    assert plan.tab("precision").conclusion == f"Inspect {settings.n} units"
