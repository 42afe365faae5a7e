"""The one twiddle process, and the messages to and from it, which twiddle.front.pipe.PipeMessages describes."""
from __future__ import annotations

import atexit
import contextlib
import json
import os
import queue
import shutil
import subprocess
import sys
import threading
from pathlib import Path
from typing import IO, Any, cast

import numpy as np

_STOPPING_SECONDS = 5
_LOOK_SECONDS = 0.1


class TwiddleError(Exception):
    """A mistake in a job, or a failure of a plugin, in twiddle's own words."""


def _command() -> str:
    here = Path(__file__).resolve().parent
    recorded = here / "command.txt"
    installed = recorded.read_text(encoding="utf-8") if recorded.exists() else str(here.parent.parent / "bin/twiddle")
    command = os.environ.get("TWIDDLE") or shutil.which(installed) or shutil.which("twiddle")
    if not command or not shutil.which(command):
        raise TwiddleError(f"There is no twiddle at {command or installed}. Set TWIDDLE to the path of bin/twiddle.")
    return command


class _Process:
    def __init__(self) -> None:
        self.owner = (os.getpid(), os.getcwd())
        # In a session of its own, Ctrl-C at the terminal reaches only Python, which then interrupts the call.
        self.child = subprocess.Popen(
            [_command(), "pipe"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
        )
        self.requests = cast(IO[bytes], self.child.stdin)
        self.messages: queue.SimpleQueue[dict[str, Any] | None] = queue.SimpleQueue()
        threading.Thread(target=self._read, args=[self.child.stdout], daemon=True).start()

    def _read(self, replies: IO[bytes]) -> None:
        """On a thread of its own, so that Ctrl-C never leaves a message half read."""

        def with_samples(entry: dict[str, Any]) -> Any:
            if "$samples" not in entry:
                return entry
            channels, frames = entry["$samples"]
            return np.frombuffer(replies.read(4 * channels * frames), "<f4").reshape(channels, frames).copy()

        try:
            with replies:
                for line in replies:
                    self.messages.put(json.loads(line, object_hook=with_samples))
        except ValueError:
            pass  # it ended in the middle of a message
        finally:
            self.messages.put(None)

    def send(self, message: list[Any]) -> None:
        arrays = []

        def plain(value: Any) -> Any:
            if isinstance(value, np.ndarray) and value.ndim == 2 and value.dtype == "<f4" and value.size:
                arrays.append(np.ascontiguousarray(value))
                return {"$samples": value.shape}
            if isinstance(value, os.PathLike):
                return os.fspath(value)
            if isinstance(value, range):
                return list(value)
            if hasattr(value, "tolist"):
                return value.tolist()
            raise TwiddleError(f"A job cannot hold {value!r}.")

        try:
            line = json.dumps(message, default=plain, allow_nan=False)
        except (ValueError, TypeError) as error:
            raise TwiddleError(f"The job cannot be sent: {error}.") from None
        try:
            self.requests.write(line.encode() + b"\n")
            for array in arrays:
                self.requests.write(array.data)
            self.requests.flush()
        except BrokenPipeError:
            pass  # the reader tells of its end
        except BaseException:
            self.close()
            raise

    def _next_message(self) -> dict[str, Any] | None:
        """A Ctrl-C that the system hands to another thread does not end a wait, and is raised only after it."""
        while True:
            with contextlib.suppress(queue.Empty):
                return self.messages.get(timeout=_LOOK_SECONDS)

    def answer(self) -> Any:
        bar = None
        try:
            while (message := self._next_message()) is not None:
                if "result" in message:
                    return message["result"]
                if "error" in message:
                    raise TwiddleError(message["error"])
                if "notice" in message:
                    print("twiddle:", message["notice"], file=sys.stderr)
                    continue
                if bar is None:
                    from tqdm.auto import tqdm

                    bar = tqdm(desc=message["task"], total=message["total"], initial=message["done"])
                bar.update(message["done"] - bar.n)
        finally:
            if bar is not None:
                bar.close()
        self.close()
        raise TwiddleError(
            f"twiddle ended with status {self.child.returncode}, and starts again at the next call."
            " If a plugin crashed it, give that plugin isolated=True."
        )

    def interrupt(self) -> None:
        """Waits until the call has ended, so that its answer is not taken for that of the next."""
        try:
            self.send(["interrupt"])
            while (message := self.messages.get(timeout=_STOPPING_SECONDS)) is not None:
                if "stopped" in message:
                    return
        except (queue.Empty, KeyboardInterrupt):
            pass
        self.close()

    def close(self) -> None:
        """It ends when its input does."""
        try:
            self.requests.close()
            self.child.wait(_STOPPING_SECONDS)
        except (OSError, subprocess.TimeoutExpired):
            self.child.kill()
            self.child.wait()


_lock = threading.RLock()
_running: _Process | None = None


def call(*message: Any) -> Any:
    """Starts twiddle again if it has ended, or if the current folder, which file names start from, has changed."""
    global _running
    with _lock:
        if _running is None or _running.owner != (os.getpid(), os.getcwd()) or _running.child.poll() is not None:
            close()
            _running = _Process()
        try:
            _running.send(list(message))
            return _running.answer()
        except KeyboardInterrupt:
            if _running.child.poll() is None:
                _running.interrupt()
            raise


def close() -> None:
    """Ends twiddle, as the end of the program does. The next call starts it again."""
    global _running
    process, _running = _running, None
    if process is not None and process.owner[0] == os.getpid():
        process.close()


def _forget_in_child() -> None:
    """A forked process starts its own twiddle, and must not hold the parent's open."""
    global _lock, _running
    if _running is not None and not _running.requests.closed:
        with open(os.devnull, "wb") as nothing:
            os.dup2(nothing.fileno(), _running.requests.fileno())
    _lock, _running = threading.RLock(), None


atexit.register(close)
os.register_at_fork(after_in_child=_forget_in_child)
