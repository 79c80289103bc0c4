import pytest

from bandwalk.radio import epfd


@pytest.fixture
def simulations(monkeypatch):
    calls, simulate = [], epfd.simulate
    monkeypatch.setattr(epfd, "simulate", lambda *given, **named: calls.append(given) or simulate(*given, **named))
    return calls
