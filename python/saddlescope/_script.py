"""The figure's script, which a notebook stores once for all its figures.

anywidget sends a widget's module with each instance, and a notebook that saves its widgets keeps every copy. So one
widget, which is never displayed, holds the script, and the module of a `Figure` is a small loader that reads it from
there. That widget belongs to the kernel and not to a cell, so it outlasts a cleared cell and a reloaded page.
"""

from pathlib import Path

import anywidget
import traitlets
from IPython.core.getipython import get_ipython

SOURCE = (Path(__file__).parent / "widget.js").read_text(encoding="utf-8")
LOADER = (Path(__file__).parent / "loader.js").read_text(encoding="utf-8")


class Script(anywidget.AnyWidget):
    """The widget that holds the script."""

    _esm = "export default {};"
    source = traitlets.Unicode().tag(sync=True)


_shared: Script | None = None


def shared_script() -> Script | None:
    """The widget that holds the script in this Jupyter kernel, or `None` in any other host.

    Other hosts store no widgets in a notebook's file, and they may close a widget together with the cell or the session
    that made it, as marimo does.
    """
    global _shared
    if not hasattr(get_ipython(), "kernel"):
        return None
    if _shared is None or _shared.comm is None:
        _shared = Script(source=SOURCE)
    return _shared
