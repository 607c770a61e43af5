"""The question whether the day or the month comes first."""

from binomscope._lots import DATE_ORDERS, DayOrMonth
from binomscope_gui.content.answer import Answer, Offer


def date_offers(question: DayOrMonth) -> list[Offer]:
    tip = "Read all dates of this table in that order."
    if len(question.readings) > 1:
        return [Offer(meaning, tip, {"date_order": order}) for order, meaning in question.readings.items()]
    return [Offer(DATE_ORDERS[order], tip, {"date_order": order}) for order in ("dmy", "mdy")]


def date_answer(question: DayOrMonth) -> Answer:
    return Answer("", question.question, "warning", offers=date_offers(question))
