"""The Plan tab."""


def test_a_demonstration_plan(user):
    assert user.tab("plan").headline.startswith("Test 59 units")
    assert user.type("Reliability", "99").type("Failures allowed", "2").headline.startswith("Test 628 units")
    user.type("Reliability", "0.95").type("Failures allowed", "0").pick("Method of the plan", "Wilson")
    assert (user.headline[:13], "52 units, but that gives only 93.06%" in user.remarks[2]) == ("Test 59 units", True)
    assert "more than 1,000,000,000" in user.type("Reliability", "99.9999999999").headline


def test_a_precision_plan(user):
    user.tab("plan").pick("Aim of the plan", "Reach a precision")
    assert [row["Units to inspect"] for row in user.rows][:2] == ["464", "503"]
    assert user.click("Assume the worst p").headline.startswith("Inspect 2,397 units")


def test_the_inputs_stand_at_the_left_and_fit(user):
    sidebar = user.tab("plan").window.sidebar
    aims = user.control("Aim of the plan")
    for aim in map(aims.itemText, range(aims.count())):
        user.pick("Aim of the plan", aim)
        shown = {field.keys[0] for group in sidebar.groups for field in group.fields if field.isVisible()}
        assert user.view.inputs(user.view.settings) - shown <= {"methods"}
        assert sidebar.widget().width() <= sidebar.viewport().width()
