import pytest

from bandwalk.procedures.sm2091.simulation import sky


@pytest.fixture
def simulations(monkeypatch):
    calls, simulate = [], sky.simulate
    monkeypatch.setattr(sky, "simulate", lambda *given, **named: calls.append(given) or simulate(*given, **named))
    return calls
