"""The <saddle-scope> element as a notebook widget."""

import json
from collections.abc import Mapping
from typing import Any

import anywidget
import traitlets
from ipywidgets.widgets.widget import widget_serialization

from . import _native
from ._error import Error
from ._scene import Scene, read
from ._script import LOADER, SOURCE, Script, shared_script

_READERS = {"link": _native.Scene.from_link, "preset": _native.Scene.preset}

_PICTURE_SECONDS = 5.0
"""The longest that showing a figure may keep the kernel busy with its still picture."""


def _checked(scene: _native.Scene) -> dict[str, Any]:
    plain: dict[str, Any] = json.loads(scene.to_checked_json())
    return plain


class _SceneTrait(traitlets.TraitType[Any, Scene]):
    """A scene that is given in any form, and kept as a dict. The dict may be edited in place, and then assigned again.

    traitlets reports a change only if the new value differs from the stored one, which such an edit has changed too. So
    the scene is also kept as JSON, and that copy is what a new value is compared with.
    """

    def validate(self, figure: "Figure", value: Scene) -> Any:
        figure._assigned_scene = read(value).to_checked_json()
        return json.loads(figure._assigned_scene)

    def set(self, figure: Any, value: Scene) -> None:
        if figure._assigned_scene:
            figure._trait_values[self.name] = json.loads(figure._assigned_scene)
        super().set(figure, value)


class Figure(anywidget.AnyWidget):
    """A live figure for JupyterLab, marimo and other hosts of anywidget.

    Each of the element's attributes is a trait, which may be set at any time:

    - `scene`: the scene on show, as a dict. It follows the reader's changes, and can be passed to `solve`.
    - `preset`, `link`: setting either sets `scene`.
    - `controls`: words for the controls to show, such as "interaction timeline".
    - `theme`: "light" or "dark"; by default it follows the notebook.
    - `fill`: whether it takes the height of its container, as set by `layout.height`, instead of choosing its own.
    """

    _esm = SOURCE
    _script = traitlets.Instance(Script, allow_none=True).tag(sync=True, **widget_serialization)
    # The figure's views write this to tell each other which changes are a reader's; see www/package/widget.js.
    _report = traitlets.Dict().tag(sync=True)
    _assigned_scene = ""

    scene = _SceneTrait().tag(sync=True)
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
        # A subclass with a module of its own keeps that module.
        if self._esm == SOURCE and (script := shared_script()):
            self._esm, traits["_script"] = LOADER, script
        super().__init__(scene=scene, preset=preset, link=link, controls=controls, theme=theme, fill=fill, **traits)
        self.on_msg(Figure._answer)

    def _answer(self, message: object, _buffers: object) -> None:
        if message == "needs the script":
            self._esm = SOURCE

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]] | None:
        """Adds a still picture, for the places that show a notebook without running its widgets."""
        bundle = super()._repr_mimebundle_(**options)
        if bundle and (picture := read(self.scene).to_svg_within(_PICTURE_SECONDS)):
            bundle[0]["image/svg+xml"] = picture
        return bundle

    def __repr__(self) -> str:
        return f"<Saddlescope figure of the {self.scene['problem']['kind']} problem>"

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
