"""The margin of each check, as bars on either side of the limit. Plain SVG, since every report has one."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

from bandwalk.documents.wording.formatter import Formatter
from bandwalk.messages import say
from bandwalk.phrases import phrase

_WIDTH, _ROW, _LEFT, _RIGHT, _MOST_BARS = 620, 40, 70, 550, 8
_EXCEEDED, _MET = "#b91c1c", "#0f766e"


def _text(x: float, y: float, text: str, anchor: str) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="#16202c">{escape(text)}</text>'


def draw_margins(formatter: Formatter, checks: Sequence[Mapping[str, Any]]) -> str:
    shown = sorted(checks, key=lambda check: check["margin_db"])[:_MOST_BARS]
    low, high = min(shown[0]["margin_db"], 0), max(shown[-1]["margin_db"], 0)
    scale, height = (_RIGHT - _LEFT) / (high - low or 1), _ROW * len(shown) + 26
    limit = _LEFT - low * scale
    parts = [_text(limit, height - 6, formatter.show(phrase("figures.limit")), "middle")]
    for row, check in enumerate(shown):
        margin, top = check["margin_db"], row * _ROW + 20
        end, is_over = limit + margin * scale, margin < 0
        bar = f'x="{min(limit, end):.1f}" y="{top}" width="{max(abs(end - limit), 1):.1f}" height="16"'
        figure = f"{formatter.number(margin, 1, signed=True)} {formatter.unit('dB')}"
        # The name stands on whichever side of the limit has more room.
        side = (limit - 6, "end") if limit > _WIDTH / 2 else (limit + 6, "start")
        parts += [
            f'<rect {bar} fill="{_EXCEEDED if is_over else _MET}"/>',
            _text(side[0], top - 5, formatter.show(say(check["title"])), side[1]),
            _text(end - 5 if is_over else end + 5, top + 13, figure, "end" if is_over else "start"),
        ]
    parts.append(f'<path d="M{limit:.1f} 2V{height - 22}" stroke="#16202c" stroke-width="1.5"/>')
    frame = (
        f'viewBox="0 0 {_WIDTH} {height}" width="{_WIDTH}" height="{height}" font-family="sans-serif" font-size="12"'
    )
    return f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>{"".join(parts)}</svg>'
