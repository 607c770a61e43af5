"""Whatever the reader asks, the options that it names lead to the true counts. The tables are generated."""

import random
from collections import Counter

import pytest

from support.questions import settled

NAMES = {
    "defective": ["Defective", "Rejects", "NG", "fail", "Scrap", "Ausschuss", "Leaks", "Viat", "Defects", "x"],
    "passed": ["Good", "OK", "Pass", "succ", "Hyvät", "Accepted", "wins"],
    "size": ["Inspected", "n", "Sample size", "Qty", "Total", "Otos", "Produced"],
    "result": ["Result", "Status", "PASS", "OK", "defect_type", "Tulos", "Bin", "Disposition", "Check"],
}
VOCABULARIES = [
    (["Pass"], ["Fail"]),
    (["OK"], ["NOK", "Leak"]),
    (["True"], ["False"]),
    (["1"], ["0"]),
    (["1"], ["2", "7"]),
    (["none"], ["crack", "stain", "dent"]),
    (["hyvä"], ["hylätty"]),
    ([""], ["Scratch", "Burr"]),
]


def others(chance, rows):
    """Columns that are no counts."""
    made = {
        "Date": [f"2026-03-{1 + row // 2:02}" for row in range(rows)],
        "Supplier": chance.choices(["Acme", "Borg", "Corex"], k=rows),
        "Operator": chance.choices(["ab", "cd"], k=rows),
        "Oven": [chance.randrange(180, 230) for _ in range(rows)],
        "particle_count": [chance.randrange(1, 30) for _ in range(rows)],
        "Weight": [f"{chance.uniform(1, 9):.2f}" for _ in range(rows)],
    }
    return dict(chance.sample(sorted(made.items()), chance.randrange(4)))


def lot_table(chance):
    rows = chance.randrange(4, 15)
    sizes = [chance.randrange(40, 4000) for _ in range(rows)]
    counts = {"size": sizes, "defective": [chance.randrange(n // 10) for n in sizes]}
    counts["passed"] = [n - x for n, x in zip(sizes, counts["defective"], strict=True)]
    # Two words that say nothing, or a size alone with one, leave only a guess.
    truth = {
        role: chance.choice(NAMES[role])
        for role in ["defective", *chance.sample(["passed", "size"], chance.randrange(1, 3))]
    }
    columns = {"Lot": [f"L{row}" for row in range(rows)]} | {name: counts[role] for role, name in truth.items()}
    return columns | others(chance, rows), truth, (sum(counts["defective"]), sum(sizes))


def sample_table(chance):
    bad = [chance.randrange(9) for _ in range(chance.randrange(4, 15))]
    name = chance.choice(NAMES["defective"][:6])
    columns = {"Lot": [f"L{row}" for row in range(len(bad))], name: bad} | others(chance, len(bad))
    return columns, {"defective": name, "fixed_size": 50}, (sum(bad), 50 * len(bad))


def unit_log(chance):
    rows, name, (good, bad) = chance.randrange(8, 40), chance.choice(NAMES["result"]), chance.choice(VOCABULARIES)
    results = [
        good[0],
        bad[0],
        *chance.choices([*good, *bad, "Aborted"], [12, *[2] * len(bad), chance.randrange(2)], k=rows - 2),
    ]
    chance.shuffle(results)
    naming = chance.choice(["Serial", "wafer_id", "Teil"])
    columns = {naming: [f"S{row + 100}" for row in range(rows)], name: results} | others(chance, rows)
    truth = {
        "result": name,
        "size": 0,
        "pass_value": good,
        "fail_value": bad,
        "ignore_value": "Aborted",
        "header_row": 1,
    }
    return columns, truth, (sum(map(bad.__contains__, results)), rows - results.count("Aborted"))


def bookings(chance):
    rows = chance.randrange(6, 20)
    is_scrap, nothing = [False, True, *chance.choices([False, True], k=rows - 2)], chance.choice(["", 0])
    good = [nothing if own else chance.randrange(50, 200) for own in is_scrap]
    bad = [chance.randrange(1, 9) if own else nothing for own in is_scrap]
    columns = {"Order": [f"O{row // 3}" for row in range(rows)], "Good": good, "Scrap": bad} | others(chance, rows)
    x = sum(filter(None, bad))
    truth = {"defective": "Scrap", "passed": "Good", "label": "Order", "repeats": "sum", "sums": "lots"}
    return columns, truth, (x, x + sum(filter(None, good)))


@pytest.mark.parametrize("make", [lot_table, sample_table, unit_log, bookings])
def test_the_options_that_a_question_names_settle_it(make):
    chance, tally = random.Random(20), Counter()
    for _ in range(250):
        columns, truth, totals = make(chance)
        first, *rest = columns
        names = [first, *chance.sample(rest, len(rest))]
        lines = [names, *zip(*(columns[name] for name in names), strict=True)]
        text = "\n".join(",".join(map(str, line)) for line in lines)
        found, asked = settled(text.encode(), truth)
        # A reading by values alone can be wrong, and says so. A strange result among many is listed as a bad row.
        if not found.guessed and not found.rows.faults:
            assert (found.rows.x.sum(), found.rows.n.sum()) == totals, f"{found.sentence}\n{text}"
            tally[bool(asked)] += 1
    assert tally[True] > 60
