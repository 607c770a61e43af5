"""Formats 1 and 2 held one set of inputs that all tabs shared. Here they become analyses, as format 3 stores them.

The tables state what those releases did, so they never change. What they give is version 1 of each kind's settings.
"""

import json
from collections.abc import Mapping
from typing import Any

from binomscope import InputError
from binomscope_gui.study.entries import NewerFormat, member, wrong

_LEVEL = {"alpha": 0.05, "side": "two-sided", "unit": "percent"}
_PRIOR = {"prior_a": 1.0, "prior_b": 1.0}
_METHOD = _PRIOR | {"selected": "wilson"}
_COMPARISON = _METHOD | {"methods": ["wilson", "clopper-pearson", "wald"]}
_RANGE = {"p_low": 0.0, "p_high": 1.0}
_WEIGHT = _RANGE | {"weight_a": 1.0, "weight_b": 1.0}
_REQUIREMENT = {"spec_kind": "none", "spec_at_most": 0.05, "spec_at_least": 0.95}
_FOUND_PLAN = {"producer_risk": 0.05, "consumer_risk": 0.1, "plan_found": None}
_TYPED_PLAN = {"plan_stages": 2, "stage_1": [50, 1, 4], "stage_2": [100, 3, 4]}
_TYPED_PLAN |= {f"stage_{number}": [None] * 3 for number in range(3, 8)}
_TYPED_PLAN |= dict.fromkeys(f"found_{number}" for number in range(1, 8))

# Each kind's own settings with their defaults. Compare had a field for every shared one.
_OWN: dict[str, dict[str, Any]] = {
    "one-sample": {
        **_LEVEL, **_COMPARISON, **_WEIGHT, **_REQUIREMENT,
        "x": 3, "n": 50, "range_kind": "plausible", "lot_size": 0, "lot_method": "equal-tailed", "log_p": False,
        "panes": "both", "multiples": False, "coverage_view": "coverage", "length_reference": "", "columns": [],
        "closeness_reference": "", "every_x": False,
    },
    "across-n": {
        "sweep_view": "fixed-p", "sweep_from": 10, "sweep_to": 100, "sweep_step": 1, "sweep_p": 0.2,
        "sweep_panes": "both", "sweep_multiples": False,
    },
    "which-method": {
        "need_guarantee": True, "lowest_minimum": 0.9, "equal_tails": False, "plotted_coverage": "min_coverage",
    },
    "lots": {"lots_view": "forest", "chart_limits": "exact"},
    "demonstration": {"reliability": 0.95, "failures": 0, "plan_method": "clopper-pearson"},
    "precision": {"precision_p": 0.05, "precision_worst": False, "precision_length": 0.04},
    "acceptance": {"aql": 0.01, "rql": 0.05, "kept_plans": [], "plan_panes": "usual", **_FOUND_PLAN, **_TYPED_PLAN},
    "change": {"power_from": 0.05, "power_to": 0.02, "power_goal": 0.8},
    "defects-per-unit": {
        "events": 14, "exposure": 200.0, "exposure_unit": "m²", "poisson_method": "garwood",
        "mean_range": "plausible", "mean_to": 50.0,
    },
    "two-samples": {
        "first_name": "Supplier A", "first_x": 9, "first_n": 100, "second_name": "Supplier B", "second_x": 4,
        "second_n": 100, "pair_measure": "difference", "pair_range": "around", "pair_view": "intervals",
        "difference_method": "miettinen-nurminen", "difference_ticks": ["miettinen-nurminen", "melded", "wald"],
        "ratio_method": "miettinen-nurminen", "ratio_ticks": ["miettinen-nurminen", "melded", "katz-log"],
    },
}  # fmt: skip
# What a kind read beside its own settings and the level.
_BORROWED = {
    "across-n": [*_COMPARISON, *_WEIGHT],
    "which-method": ["n", *_RANGE],
    "lots": [*_METHOD, *_REQUIREMENT],
    "demonstration": [*_PRIOR, "plan_lot_size"],
    "precision": [*_COMPARISON],
    "acceptance": ["plan_lot_size", "plan_kind"],
}
_TABS = {"compare": "one-sample", "advice": "which-method", "defect-rate": "defects-per-unit"}
_TABS |= {name: name for name in ("across-n", "lots", "two-samples", "plan")}
_AIMS = {"own-plan": "acceptance", "power": "change"}
_AIMS |= {name: name for name in ("demonstration", "precision", "acceptance")}
_SECTION_VERSIONS = {"shared": 2, "window": 1, "compare": 3, "across-n": 1, "advice": 2, "lots": 2, "plan": 2}
_SECTION_VERSIONS |= {"defect-rate": 2, "two-samples": 1}
_EXAMPLE_LOTS = "Example lots"

DEFAULTS = {"tab": "compare", "plan_kind": "demonstration", "plan_lot_size": 0}
DEFAULTS |= {key: value for own in _OWN.values() for key, value in own.items()}


def as_analyses(document: Mapping[str, Any]) -> dict[str, Any]:
    """A study of format 1 or 2."""
    table, lots = _lots(document)
    is_example = lots["source"] == _EXAMPLE_LOTS and not member(lots["origin"], "is_edited", bool, False)
    has_choices = any(lots.get(key) for key in ("split_at", "split_by"))
    study = settings_as_analyses(document, has_lots=has_choices or not is_example)
    for entry in study["analyses"]:
        entry["details"] = document.get("details", {})
        if entry["kind"] == "lots":
            entry |= {"lots": lots, "is_example": is_example}
            entry["settings"] |= _split(lots)
    return study | {"tables": [table]}


def settings_as_analyses(document: Mapping[str, Any], *, has_lots: bool = False) -> dict[str, Any]:
    """One for the tab that was in view, and one for each that held anything but defaults."""
    stored = member(document, "settings", dict)
    for key in sorted(stored.keys() - DEFAULTS.keys()):
        raise InputError(f"Setting {key[:40]!r}: There is no such setting.")
    values = DEFAULTS | _before_plausible_ranges(document) | stored
    typed = {key for key in stored if json.dumps(stored[key]) != json.dumps(DEFAULTS[key])}
    aim = _chosen(_AIMS, values, "plan_kind")
    in_view = aim if values["tab"] == "plan" else _chosen(_TABS, values, "tab")
    used = {kind for kind, own in _OWN.items() if typed & own.keys()} | ({"lots"} if has_lots else set())
    if typed & {"plan_kind", "plan_lot_size"}:
        used.add(aim)
    if aim != "acceptance":
        values["plan_kind"] = "own-plan" if typed & _TYPED_PLAN.keys() else "acceptance"
        used |= {"demonstration"} if "plan_lot_size" in typed else set()
    kinds = [kind for kind in _OWN if kind in used or kind == in_view]
    return {"current": kinds.index(in_view), "analyses": [_entry(kind, values) for kind in kinds], "tables": []}


def _entry(kind: str, values: Mapping[str, Any]) -> dict[str, Any]:
    settings = {key: values[key] for key in (*_LEVEL, *_BORROWED.get(kind, ()), *_OWN[kind])}
    return {"kind": kind, "version": 1, "settings": settings}


def _split(lots: Mapping[str, Any]) -> dict[str, Any]:
    """The chart's split was stored with the lots."""
    row, column = member(lots, "split_at", int, 0), member(lots, "split_by", str, "")
    return {"chart_centre": "split", "split_row": row} if row else {"group_by": column}


def _chosen(choices: Mapping[str, str], values: Mapping[str, Any], key: str) -> str:
    if not isinstance(values[key], str) or values[key] not in choices:
        raise wrong(key)
    return choices[values[key]]


def _before_plausible_ranges(document: Mapping[str, Any]) -> dict[str, str]:
    """Format 1 plotted the typed range. It had no versions of sections: all were at 1."""
    versions = document.get("section_versions", {})
    if not isinstance(versions, dict) or not all(type(own) is int and own > 0 for own in versions.values()):
        raise InputError("Its format version is unknown.")
    for name, version in versions.items():
        if version > _SECTION_VERSIONS.get(name, 0):
            raise NewerFormat(f"it has later settings for {name[:40]!r}")
    sections = {"range_kind": "shared", "mean_range": "defect-rate"}
    return {key: "typed" for key, name in sections.items() if versions.get(name, 1) == 1}


def _lots(document: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The table, and the analysis's entry for it."""
    source, further = member(document, "lots_source", str), member(document, "lots_further", dict, {"columns": []})
    if "lots_origin" in document:
        origin = document["lots_origin"]
    else:
        # Format 1 marked an edit in the name.
        origin, source = {"is_edited": source.endswith(" (edited)")}, source.removesuffix(" (edited)")
    table = {"columns": further.get("columns"), "rows": member(document, "lots", list)}
    return table, further | {"table": 0, "source": source, "origin": origin}
