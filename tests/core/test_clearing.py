"""An overlay may change the verdict, but never clears a case in silence."""

import pytest

import bandwalk
from bandwalk import InputError
from bandwalk.core.digest import with_digest
from sm2091_cases import STATED
from support import changed, cli, exported_rules, saved, texts

LINE_ROW = "      - {band: 1400-1427 MHz, mode: spectral-line, pfd: -196 dB(W/m2), bandwidth: 20 kHz, clause: §9.1.3}\n"
SHORT_CUT = """      next: short-cut

    - {id: short-cut, shape: diamond, title: GSO, clause: "1", says: GSO.,
       when: [orbit is geostationary], yes: end-a, no: diamond-a}
"""


def test_a_path_round_every_check_cannot_clear(tmp_path):
    rules = exported_rules(tmp_path, [("sm2091/flow.yaml", "      next: diamond-a\n", SHORT_CUT)])
    with pytest.raises(InputError, match="without passing any step that makes a check"):
        bandwalk.run(STATED, rules=rules)


def test_a_threshold_that_an_overlay_drops_is_named_and_replays(tmp_path):
    record = bandwalk.run(STATED, rules=exported_rules(tmp_path, [("sm2091/thresholds.yaml", LINE_ROW, "")]))
    assert record["rules"]["dropped"] == ["thresholds: 1400–1427 MHz spectral-line"]
    assert "1400–1427 MHz spectral-line" in texts(record["warnings"])
    replayed = cli("replay", saved(tmp_path, record))
    assert replayed.exit_code == 0 and "Wording or detail" not in replayed.output


def test_an_edited_value_drops_nothing(tmp_path):
    record = bandwalk.run(STATED, rules=exported_rules(tmp_path, [("sm2091/thresholds.yaml", "-196", "-190")]))
    assert record["rules"]["dropped"] == [] and not record["warnings"]


@pytest.mark.parametrize("damage", [{"flow__steps": []}, {"assumptions": [[1, 2]]}, {"passes": []}, {"document": "x"}])
def test_a_damaged_record_with_a_fresh_digest_is_refused(tmp_path, damage):
    record = changed(bandwalk.run(STATED), **damage)
    del record["digest"]
    result = cli("explain", saved(tmp_path, with_digest(record)))
    assert result.exit_code == 2 and "edited or damaged" in result.stderr
