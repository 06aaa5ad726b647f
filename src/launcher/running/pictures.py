"""Has Plotly draw its figures as static pictures."""

import base64
import io
import json
from collections.abc import Sequence
from typing import Any

from PIL import Image

from launcher.running import browser
from launcher.setup.environment import plotly_script

_WIDTH = 900
_HEIGHT = 450
_DRAW = """([json, size]) => {
    const {data, layout} = JSON.parse(json);
    return Plotly.toImage({data, layout}, {format: "png", setBackground: "opaque", ...size});
}"""


def draw(figures: Sequence[dict[str, Any]], scale: int = 1) -> list[bytes]:
    """A PNG of each figure. GitHub shows a PNG as it is, but its sanitiser damages SVG."""
    if not figures:
        return []
    with browser.headless() as chromium:
        page = chromium.new_page(offline=True)
        page.add_script_tag(path=plotly_script())
        addresses = [page.evaluate(_DRAW, [json.dumps(figure), _size(figure, scale)]) for figure in figures]
    return [_compressed(base64.b64decode(address.partition(",")[2])) for address in addresses]


def _size(figure: dict[str, Any], scale: int) -> dict[str, int]:
    layout = figure.get("layout", {})
    return {"width": layout.get("width") or _WIDTH, "height": layout.get("height") or _HEIGHT, "scale": scale}


def _compressed(png: bytes) -> bytes:
    """A plot has few colours, so a palette keeps its looks at a third of the size."""
    result = io.BytesIO()
    picture = Image.open(io.BytesIO(png)).convert("RGB")
    picture.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(result, "PNG", optimize=True)
    return result.getvalue()
