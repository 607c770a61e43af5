from dataclasses import replace

import numpy as np
import pytest

from binomscope import InputError
from binomscope._cli import main
from binomscope._control import (
    centre_text,
    control_chart,
    control_limits,
    pooling_caution,
    signals_text,
    spread_text,
    summary_text,
    three_sigma_text,
)
from binomscope._lots import LOT_NAME, Fault, Further, LotRows, TextColumn
from binomscope._wording import PERCENT
from support.files import records

# Montgomery's cans of orange juice: 30 samples of 50, and 24 more after the machine was adjusted.
CANS = [12, 15, 8, 10, 4, 7, 16, 9, 14, 10, 5, 6, 17, 12, 22, 8, 10, 5, 13, 11, 20, 18, 24, 15, 9, 12, 7, 13, 9, 6]
ADJUSTED = [9, 6, 12, 5, 6, 4, 6, 3, 7, 6, 2, 4, 3, 6, 5, 4, 8, 5, 6, 7, 5, 6, 3, 5]


def lots(x, n, groups=(), **choices):
    rows = LotRows.of((0, f"L{i}", (own, n) if own >= 0 else Fault("bad")) for i, own in enumerate(x, 1))
    return replace(rows, further=Further({"Supplier": TextColumn.of(groups)} if groups else {}, **choices))


def test_the_textbook_chart_split_at_the_adjustment():
    chart = control_chart(lots(CANS + ADJUSTED, 50, split_at=31), "p")
    assert [(part.name, part.x, part.n) for part in chart.parts] == [
        ("Rows 1 to 30", 347, 1500),
        ("Rows 31 to 54", 133, 1200),
    ]
    assert [chart.lower[0], chart.upper[0], chart.upper[30]] == pytest.approx([0.0524, 0.4102, 0.2440], abs=5e-5)
    assert signals_text(chart).startswith("Signals: L15 (row 15, above), L23 (row 23, above). A signal is a reason")
    assert summary_text(chart, PERCENT).startswith("2 of 54 lots are beyond the 3σ limits of their part.")
    assert "within “Rows 1 to 30” plainly differ" in pooling_caution(chart)
    assert "Laney's limits allow for it" in spread_text(chart)


@pytest.mark.parametrize("kind", ["exact", "p", "laney"])
def test_each_part_is_charted_as_if_alone_and_bad_rows_are_gaps(kind):
    x, groups = [1, 40, -1, 2, 5, 30, 0, 35], ["Acme", "B", "C", "acme ", "b", "Acme", "ACME", "B"]
    chart = control_chart(lots(x, 100, groups, split_by="Supplier"), kind)
    assert [(part.name, part.lots.tolist()) for part in chart.parts] == [
        ("Acme", [0, 3, 5, 6]),
        ("Supplier B", [1, 4, 7]),
    ]
    for part in chart.parts:
        alone = control_limits(np.array(x)[part.lots], 100, kind)
        assert chart.upper[part.lots].tolist() == alone.upper.tolist()
        assert (chart.signals[part.lots] != 0).tolist() == alone.signals.tolist()
    assert (chart.part_of[2], np.isnan(chart.rate[2]), chart.signals[2]) == (-1, True, 0)


def test_the_false_alarms_that_are_announced_do_come():
    rows = lots(np.random.default_rng(3).binomial(50, 0.01, 20_000).tolist(), 50)
    for kind in ("exact", "p", "laney"):
        chart = control_chart(rows, kind)
        expected = chart.parts[0].false_alarms
        assert abs(chart.signalling.size - expected) < 4 * expected**0.5 + 1
        assert f"expect about {expected:.0f} false alarms" in signals_text(chart) or expected < 10
    assert not chart.is_overdispersed
    assert "may not need them" in spread_text(chart)


def test_many_parts_are_summed_up_by_their_extremes():
    chart = control_chart(lots([2, 1, 4, 3], 100, "ABCD", split_by="Supplier"), "exact")
    assert summary_text(chart, PERCENT).endswith("4 centres run from 1.00% (Supplier B) to 4.00% (Supplier C).")


def test_what_is_said_of_quiet_lots():
    chart = control_chart(lots([0, 1], 50), "exact")
    assert summary_text(chart, PERCENT) == "None of 2 lots is beyond the exact limits. The centre is 1.00% (1 of 100)."
    assert "does not prove" in signals_text(chart)
    assert "would give a false alarm for 1.38% of lots" in three_sigma_text(chart)
    assert (spread_text(chart), pooling_caution(chart)) == ("", "")
    assert "fewer than 20 lots" in centre_text(chart)
    assert "nothing can signal" in centre_text(control_chart(lots([0, 0], 50), "exact"))


def test_parts_have_distinct_names_that_a_sample_can_take():
    groups = ["", "x" * 30 + "1" + "y" * 30, "x" * 30 + "2" + "y" * 30, "be\all"]
    names = [part.name for part in control_chart(lots([1] * 4, 9, groups, split_by="Supplier"), "exact").parts]
    assert (names[0], len(set(names))) == ("No Supplier", 4)
    assert all(len(name) <= 40 and name.isprintable() for name in names)


@pytest.mark.parametrize(
    ("rows", "kind", "cause"),
    [
        (lots([-1], 5), "exact", "no good row"),
        (lots([-1, 1, 2], 5, split_at=2), "exact", "leaves one part without lots"),
        (lots([1] * 31, 5, split_by=LOT_NAME), "exact", "more than 30 values"),
        (lots([1, 2, 3], 5, split_at=3), "laney", "“Row 3” has one"),
    ],
)
def test_refusals_name_their_cause(rows, kind, cause):
    with pytest.raises(InputError, match=cause):
        control_chart(rows, kind)


def test_the_command(tmp_path, capsys):
    path = tmp_path / "cans.csv"
    lines = [f"S{i},{'before' if i <= 30 else 'after'},{x},50" for i, x in enumerate(CANS + ADJUSTED, 1)]
    path.write_text("\n".join(["Lot,Phase,Defective,Inspected", *lines]))
    for split in (["--split-by", "phase"], ["--split-by", "2"], ["--split-at", "31"]):
        assert main(["chart", str(path), "--limits", "p", "--signals", *split]) == 0
        out, err = capsys.readouterr()
        assert [(row["row"], row["lot"], row["signal"]) for row in records(out)] == [
            ("15", "S15", "above"),
            ("23", "S23", "above"),
        ]
        assert "not proof" in err
    assert main(["chart", str(path), "--split-by", "Shift"]) == 2
    assert "These can: Phase." in capsys.readouterr().err
    path.write_text("Supplier,Defective,Inspected\nAcme,1,50\nBolt,2,50\nAcme,x,50\nAcme,3,50\n")
    assert main(["chart", str(path), "--split-by", "Supplier"]) == 1
    out, err = capsys.readouterr()
    assert [(row["row"], row["centre"], row["limits"]) for row in records(out)] == [
        (row, "0.04", "exact") for row in "124"
    ]
    assert "Line 4:" in err
