"""What is to be done, and what the stations expect, across matters."""

from __future__ import annotations

from datetime import datetime

from bandwalk.docket.policy import Policy
from bandwalk.docket.state import Expected, all_states, state_of
from bandwalk.docket.store import Docket
from bandwalk.docket.tasks import Task, by_urgency
from bandwalk.errors import InputError, suggestion
from bandwalk.parsing.names import name_key


def due(docket: Docket, at: datetime, policy: Policy | None = None, *, waiting: bool = False) -> list[Task]:
    """Return the tasks, the most urgent first. With `waiting`, also what is awaited and not yet overdue."""
    tasks = (task for state in all_states(docket, at, policy) for task in state.tasks)
    return sorted((task for task in tasks if waiting or not task["waiting"]), key=by_urgency)


def expected(docket: Docket, at: datetime, matter: str | None = None, station: str | None = None) -> list[Expected]:
    """Return the windows that the stations have been told and that are not over, by station and time."""
    states = [state_of(docket, docket.history(matter)[0].matter, at)] if matter else all_states(docket, at)
    rows, known = [], set()
    for state in states:
        rows += state.expected
        known |= {letter.to for letter in state.matter.letters.values() if letter.station}
    if station and name_key(station) not in map(name_key, known):
        raise InputError(f"no letter was drafted to a station called '{station}'", suggestion(station, sorted(known)))
    wanted = (row for row in rows if not station or name_key(row["station"]) == name_key(station))
    return sorted(wanted, key=lambda row: (row["station"], row["start"]))
