"""Render, sweep and map VST3 plugins with twiddle, which is started at the first call and kept running.

Jobs have the keys of twiddle's manual. As keyword arguments and in a chain they are written with underscores and no
question mark: ``sample_rate`` for ``:sample-rate``, and ``mono`` for ``:mono?``.
"""
from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any, Mapping, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._process import TwiddleError, call, close

if TYPE_CHECKING:
    import pandas

__all__ = ["TwiddleError", "close", "map_editor", "measure", "params", "plugins", "render", "sweep"]

_File = Union[str, "os.PathLike[str]"]
_Plugin = Union[_File, Mapping[str, Any]]
_Chain = Union[_Plugin, Sequence[_Plugin]]
_FLAGS = {"audio", "isolated", "mono", "normalized", "progress", "refresh"}


def plugins() -> list[dict[str, Any]]:
    """The plugins on this machine."""
    return list(call("plugins"))


def params(plugin: _Plugin) -> list[dict[str, Any]]:
    """A plugin's parameters, with their units, ranges and defaults."""
    return list(call("params", _link(plugin)))


def render(chain: _Chain, input: ArrayLike | _File | None = None, **job: Any) -> NDArray[np.float32]:
    """Renders a chain, and gives its samples in the shape (channels, frames).

    The input is a file, or an array of one or two dimensions, of which the shorter is the channels. An array is taken
    to be at ``sample_rate``, 48,000 unless given.
    """
    samples: NDArray[np.float32] = call("render", {**_job(chain, input, job), "samples?": True})["samples"]
    return samples


def measure(chain: _Chain, input: ArrayLike | _File | None = None, **job: Any) -> dict[str, Any]:
    """Renders as `render` does, and gives the length, rate, levels and any ``features`` in place of the samples."""
    return dict(call("render", _job(chain, input, job)))


def sweep(chain: _Chain, input: _File | None = None, **job: Any) -> pandas.DataFrame:
    """Renders a chain at each point of a ``grid``, ``random``, ``sobol`` or ``points`` design, with a row for each.

    An axis goes by its column's name, such as ``"comp.ratio"``. ``points`` may be a DataFrame.
    """
    import pandas

    if isinstance(job.get("points"), pandas.DataFrame):
        job["points"] = job["points"].to_dict("records")
    table = call("sweep", _job(chain, input, job))
    return pandas.DataFrame(table["rows"], columns=table["columns"])


def map_editor(plugin: _Plugin, picture: _File | None = None, **options: Any) -> dict[str, Any]:
    """Where each parameter sits in a plugin's editor. ``picture`` names a PNG file for the editor with its hints.

    The options are ``refresh`` and ``seconds``.
    """
    return dict(call("map", _link(plugin), _keys(options), picture))


def _keys(options: Mapping[str, Any]) -> dict[str, Any]:
    return {key + "?" if key in _FLAGS else key.replace("_", "-"): value for key, value in options.items()}


def _job(chain: _Chain, input: ArrayLike | _File | None, job: Mapping[str, Any]) -> dict[str, Any]:
    links = chain if isinstance(chain, Sequence) and not isinstance(chain, str) else [chain]
    return {**_keys(job), "chain": [_link(link) for link in links], "input": _sound(input)}


def _link(plugin: _Plugin) -> dict[str, Any]:
    if not isinstance(plugin, Mapping):
        return {"plugin": plugin}
    link = _keys(plugin)
    if "sidechain" in link:
        link["sidechain"] = _sound(link["sidechain"])
    if isinstance(link.get("automate"), Mapping):
        link["automate"] = {name: _curve(name, values) for name, values in link["automate"].items()}
    for control in (link.get("bend"), link.get("aftertouch"), *dict(link.get("cc") or {}).values()):
        if hasattr(control, "__array__") and np.ndim(control) > 0:
            raise TwiddleError("Only automate takes an array. A bend, aftertouch or cc is a pattern, such as a list.")
    return link


def _curve(name: str, values: Any) -> Any:
    if hasattr(values, "__array__") and np.ndim(values) > 0:
        return {"values": _numbers(name, values)}
    if isinstance(values, Mapping):
        return {key: _numbers(name, value) if key == "values" else value for key, value in _keys(values).items()}
    return values


def _numbers(name: str, values: Any) -> NDArray[np.float64]:
    """One row or column. What is missing is refused here, since JSON could not carry it to twiddle."""
    try:
        array = np.array(values, dtype=np.float64)
    except (TypeError, ValueError):
        raise TwiddleError(f'The curve of "{name}" must hold only numbers.') from None
    if array.ndim == 0 or array.size != max(array.shape):
        raise TwiddleError(f'The curve of "{name}" must be one row of numbers, but has the shape {array.shape}.')
    if isinstance(values, np.ma.MaskedArray):
        array[values.mask] = np.nan
    row = array.ravel()
    if not np.isfinite(row).all():
        index = np.isfinite(row).argmin()
        raise TwiddleError(f'The curve of "{name}" has {row[index]} at index {index}.')
    return row


def _sound(sound: Any) -> Any:
    if sound is None or isinstance(sound, (str, os.PathLike)):
        return sound
    array = np.asarray(sound)
    if array.ndim not in (1, 2) or array.dtype.kind != "f":
        raise TwiddleError(f"A sound must be floats in 1 or 2 dimensions, not {array.dtype} of shape {array.shape}.")
    array = np.atleast_2d(array)
    return np.ascontiguousarray(array.T if array.shape[0] > array.shape[1] else array, dtype="<f4")
