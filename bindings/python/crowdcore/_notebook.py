"""The playback page, inside a notebook."""

import html
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Playback:
    """A notebook shows it as a player. `page` is the whole HTML file, and `height` is in pixels."""

    page: str = field(repr=False)
    height: int = 520

    def _repr_html_(self) -> str:
        # Without allow-same-origin, the page's scripts cannot reach the notebook or its kernel.
        return (
            f'<iframe title="CrowdCore playback" sandbox="allow-scripts" style="width: 100%; height: {self.height:d}px;'
            f' border: 0" srcdoc="{html.escape(self.page)}"></iframe>')
