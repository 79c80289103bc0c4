"""Makes up a circular, and writes it as CSV files or as a Jet 4 database with the real columns."""

import csv
import re
from datetime import datetime
from importlib.resources import files

from circular_columns import COLUMNS

PUBLISHED = datetime(2026, 6, 23)
KU = (10700, 10950)
_TYPES = {
    "DateTime": r"d_.*",
    "Long": r".*(ntc|grp|orb|sat|set|pattern)_id|seq_no|nbr_.*|(wic|ssn|pub|area|page|version)_no",
    "Double": r"freq_(min|max|mhz|assgn)|bdwdth.*",
    "Single": r"gain|long_.*|inclin_.*|right_asc|.*_km|perig_arg|phase_ang|pep_.*|pwr_.*|pfd|elev_min|tol_.*",
}


class Circular:
    def __init__(self):
        self.tables = {name: [] for name in COLUMNS}
        self.add("srs_ooak", version_no=10)

    def add(self, table, **cells):
        self.tables[table].append(cells)
        return cells

    def notice(self, notice, kind, section=("CR/C", 1234), **cells):
        usual = {"adm": "XAA", "act_code": "A", "d_rcv": datetime(2026, 1, 12), "wic_no": 3074, "d_wic": PUBLISHED}
        self.add("notice", ntc_id=notice, ntc_type=kind, **usual | cells)
        if section:
            self.add("pub_ssn", ntc_id=notice, seq_no=1, ssn_ref=section[0], ssn_no=section[1])

    def geo(self, notice, name, longitude=10.0, **cells):
        self.notice(notice, "G", **cells)
        self.add("geo", ntc_id=notice, sat_name=name, long_nom=longitude, inclin_exc=0.1)

    def non_geo(self, notice, name, body="T", configurations="S", **cells):
        self.notice(notice, "N", **cells)
        self.add("non_geo", ntc_id=notice, sat_name=name, ref_body=body, multi_config_type=configurations)

    def plane(self, notice, plane, count, height=1200.0, phases=(), **cells):
        usual = {"inclin_ang": 87.0, "apog_km": height, "perig_km": height, "right_asc": 30.0 * plane % 360}
        self.add("orbit", ntc_id=notice, orb_id=plane, nbr_sat_pl=count, **usual | cells)
        for number, angle in enumerate(phases, 1):
            self.add("phase", ntc_id=notice, orb_id=plane, orb_sat_id=number, phase_ang=angle)

    def beam(self, notice, beam="1DN", gain=30.0, planes=(), direction="E"):
        keys = {"ntc_id": notice, "emi_rcp": direction, "beam_name": beam}
        self.add("s_beam", **keys, gain=gain)
        for plane in planes:
            self.add("orbit_lnk", **keys, orb_id=plane)

    def group(self, notice, band, emissions=(("36M0G7W--", 15.0, -60.0),), classes=("EC",), channels=(), **cells):
        """`band` is in MHz. An emission is its designator, its power and its density."""
        group = 126_000_001 + len(self.tables["grp"])
        usual = {"emi_rcp": "E", "beam_name": "1DN", "freq_min": band[0], "freq_max": band[1]}
        self.add("grp", grp_id=group, ntc_id=notice, **usual | cells)
        for number, (designator, power, density) in enumerate(emissions, 1):
            self.add("emiss", grp_id=group, seq_no=number, design_emi=designator, pep_max=power, pwr_ds_max=density)
        for number, code in enumerate(classes, 1):
            self.add("srv_cls", grp_id=group, seq_no=number, stn_cls=code)
        for number, centre in enumerate(channels, 1):
            self.add("assgn", grp_id=group, seq_no=number, freq_mhz=centre)
        return group

    def as_folder(self, folder, columns=COLUMNS):
        folder.mkdir(parents=True, exist_ok=True)
        for table, names in columns.items():
            with (folder / f"{table}.csv").open("w", encoding="utf-8", newline="") as stream:
                writer = csv.DictWriter(stream, names.split(), extrasaction="ignore", lineterminator="\n")
                writer.writeheader()
                writer.writerows(self.tables.get(table, ()))
        return folder

    def as_database(self, path, columns=COLUMNS):
        """The columns' types are our guess from their values: powers and angles are single precision."""
        from pyopenvba.access import AccessDatabase, ColumnSpec

        database = AccessDatabase(next(files("pyopenvba").rglob("engine_skeleton.mdb")).read_bytes())
        # The library's bare Jet 4 file lacks the three owners to whom it gives each new table.
        for owner in (b"\x03\x01", b"\x02\x01", b"\x02\x04"):
            database.table("MSysACEs").insert_row({"ObjectId": 2, "SID": owner, "ACM": 0, "FInheritable": False})
        for table, names in columns.items():
            kinds = {name: _type_of(name) for name in names.split()}
            specs = [ColumnSpec(name, kind, 30 if kind == "Text" else None) for name, kind in kinds.items()]
            stored = database.create_table(table, specs)
            for row in self.tables.get(table, ()):
                stored.insert_row({name: cell for name, cell in row.items() if name in kinds})
        path.write_bytes(database.to_bytes())
        return path


def satellite(circular, notice=1, band=KU, *emissions, name=None, gain=30.0, **cells):
    circular.geo(notice, name or f"SAT-{notice}")
    circular.beam(notice, gain=gain)
    return circular.group(notice, band, *emissions, **cells)


def own_rules(folder, text):
    (folder / "rules" / "circulars").mkdir(parents=True)
    (folder / "rules" / "circulars" / "own.yaml").write_text(text, encoding="utf-8")
    return folder / "rules"


def _type_of(column):
    return next((kind for kind, pattern in _TYPES.items() if re.fullmatch(pattern, column)), "Text")
