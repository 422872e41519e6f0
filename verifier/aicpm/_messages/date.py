# Generated from locales/aicpm.pot by `python -m tools.messages`.
from typing import Literal

from aicpm._messages import Message, Variants, message


def day(*, day: str, month: str, year: str) -> Message:
    return message("date.day", "{day} {month} {year}", day=day, month=month, year=year)


def moment(*, day: str, time: str) -> Message:
    return message("date.moment", "{day}, {time}", day=day, time=time)


def zoned(*, day: str, time: str, zone: str) -> Message:
    return message("date.zoned", "{day}, {time} {zone}", day=day, time=time, zone=zone)


MONTH = Variants[Literal["1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12"]](
    {
        "1": message("date.month.1", "January"),
        "2": message("date.month.2", "February"),
        "3": message("date.month.3", "March"),
        "4": message("date.month.4", "April"),
        "5": message("date.month.5", "May"),
        "6": message("date.month.6", "June"),
        "7": message("date.month.7", "July"),
        "8": message("date.month.8", "August"),
        "9": message("date.month.9", "September"),
        "10": message("date.month.10", "October"),
        "11": message("date.month.11", "November"),
        "12": message("date.month.12", "December"),
    }
)
