"""A matter whose office still has the templates of release 0.2.0."""

import shutil

from docket.test_sending import EFFELSBERG, PLAN
from support import ROOT, changed


def test_every_kind_of_notice_still_says_what_it_must(office):
    shutil.copytree(ROOT / "tests/fixtures/release-0.2.0/templates", office.folder / "own")
    own, moved = ("--templates", "own"), EFFELSBERG | {"start": "2027-03-20T08:00:00Z"}
    (notice,) = office.send(PLAN, *own)
    assert "2027-03-20 06:00:00 UTC" in office.text(notice)
    (reminder,) = office.json("remind", "SAR", "--out", "out", "--at", "2027-03-04", *own)["letters"]
    assert "no confirmation" in office.text(reminder)
    (amendment,) = office.send(changed(PLAN, as_of="2027-03-05T00:00:00Z", acquisitions=[moved]), *own)
    assert "have changed" in office.text(amendment) and "08:00:00 UTC" in office.text(amendment)
    both = [moved, EFFELSBERG | {"id": "E2", "start": "2027-03-08T08:00:00Z"}]
    office.draft(changed(PLAN, as_of="2027-03-06T00:00:00Z", acquisitions=both), *own)
    (missed,) = office.send(changed(PLAN, as_of="2027-03-09T00:00:00Z", acquisitions=both), *own)
    assert "check your receiver" in office.text(missed) and "07:59:00 to 08:01:10" in office.text(missed)
    closing = ("close", "SAR", "--outcome", "withdrawn", "--out", "out", "--at", "2027-03-10", *own)
    (withdrawal,) = office.json(*closing)["letters"]
    assert "We cancel our notice" in office.text(withdrawal)
