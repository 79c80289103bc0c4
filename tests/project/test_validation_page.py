import validation_page
from support import example_record


def test_the_validation_page_is_current():
    written = validation_page.PAGE.read_text(encoding="utf-8")
    assert written == validation_page.page(example_record), "Run: python tools/validation_page.py"
