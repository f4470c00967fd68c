"""The <saddle-scope> element as a notebook widget."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from . import _native
from ._error import Error
from ._scene import Scene, read

_READERS = {"link": _native.Scene.from_link, "preset": _native.Scene.preset}


def _checked(scene: _native.Scene) -> dict[str, Any]:
    plain: dict[str, Any] = json.loads(scene.to_checked_json())
    return plain


class Figure(anywidget.AnyWidget):
    """A live figure for JupyterLab, marimo and other hosts of anywidget.

    Each of the element's attributes is a trait, which may be set at any time:

    - `scene`: the scene on show, as a dict. It follows the reader's changes, and can be passed to `solve`.
    - `preset`, `link`: setting either sets `scene`.
    - `controls`: words for the controls to show, such as "interaction timeline".
    - `theme`: "light" or "dark"; by default it follows the notebook.
    - `fill`: whether it takes the height of its container, as set by `layout.height`, instead of choosing its own.
    """

    _esm = (Path(__file__).parent / "widget.js").read_text(encoding="utf-8")

    scene = traitlets.Any().tag(sync=True)
    preset = traitlets.Unicode().tag(sync=True)
    link = traitlets.Unicode().tag(sync=True)
    controls = traitlets.Unicode().tag(sync=True)
    theme = traitlets.Enum(["", "light", "dark"], default_value="").tag(sync=True)
    fill = traitlets.Bool().tag(sync=True)

    def __init__(
        self,
        scene: Scene | None = None,
        *,
        preset: str = "",
        link: str = "",
        controls: str = "",
        theme: str = "",
        fill: bool = False,
        **traits: Any,
    ) -> None:
        if unknown := sorted(traits.keys() - self.trait_names()):
            raise Error("unknown", unknown[0], "unknown trait; use scene, preset, link, controls, theme or fill")
        if (scene is not None) + bool(preset) + bool(link) > 1:
            raise Error("invalid", "scene", "give only one of scene, preset and link")
        if scene is None:
            scene = _checked(_native.Scene.from_link(link) if link else _native.Scene.preset(preset or "limit-cycle"))
        super().__init__(scene=scene, preset=preset, link=link, controls=controls, theme=theme, fill=fill, **traits)

    @traitlets.validate("scene")
    def _check_scene(self, proposal: Mapping[str, Any]) -> dict[str, Any]:
        return _checked(read(proposal["value"]))

    @traitlets.validate("preset", "link")
    def _open(self, proposal: Mapping[str, Any]) -> str:
        # This is a validator because an observer is called only when the value changes. Setting the same preset again
        # must also restore the scene after the reader has changed it.
        text: str = proposal["value"]
        if text:
            self.scene = _checked(_READERS[proposal["trait"].name](text))
        return text

    @traitlets.validate("controls")
    def _check_controls(self, proposal: Mapping[str, Any]) -> str:
        words: str = proposal["value"]
        _native.check_controls(words)
        return words
