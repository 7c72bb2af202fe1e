"""The control protocol: JSON-RPC 2.0, one message a line."""

import itertools
import json
import os
import threading
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from typing import Any, Self

from . import system

Json = dict[str, Any]
FileName = str | os.PathLike[str]

EVENTS_KEPT = 100_000
PATH_PARAMETERS = ("path", "matches", "pictures", "project")


class Error(Exception):
    """The kit could not be started or reached."""


class ControlError(Error):
    """The kit refused a request, or what `wait_for` waited for did not come."""

    def __init__(self, message: str, code: int = 0, data: Any = None) -> None:
        super().__init__(message)
        self.code = code
        self.data = data


def _encoded(name: str, value: Any) -> Any:
    if isinstance(value, (list, tuple)):
        return [_encoded(name, item) for item in value]
    if name in PATH_PARAMETERS and isinstance(value, (str, os.PathLike)):
        return os.path.abspath(value)  # vkit's working folder need not be the caller's
    return value.hex() if isinstance(value, (bytes, bytearray)) else value


class Client:
    """A connection to a running kit: the one at `control`, or else the one in VKIT_CONTROL.

    Every control method is a method here, with named parameters: `client.fault(spec="...")`.
    Those that a test uses most are spelled out, for the sake of type checkers.
    """

    def __init__(self, control: FileName | None = None) -> None:
        control = control or os.environ.get("VKIT_CONTROL")
        if not control:
            raise Error("no kit is named: give its control socket, or run under `vkit exec`")
        try:
            self._connection = system.Connection(os.fspath(control))
        except OSError as error:
            raise Error(f"cannot reach a kit at {control}: {error.strerror}") from None
        self._ids = itertools.count(1)
        self._changed = threading.Condition()
        self._sending = threading.Lock()
        self._replies: dict[int, Future[Json | None]] = {}
        self._events: deque[Json] = deque(maxlen=EVENTS_KEPT)
        self._ended = False
        self._reader = threading.Thread(target=self._read, name="vkit client", daemon=True)
        self._reader.start()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._connection.close()
        self._reader.join()

    def call(self, method: str, /, **params: Any) -> Any:
        """Calls a control method and returns its result. A parameter that is None is left out."""
        __tracebackhide__ = True
        given = {name: _encoded(name, value) for name, value in params.items() if value is not None}
        number = next(self._ids)
        request = json.dumps({"jsonrpc": "2.0", "id": number, "method": method, "params": given})
        pending: Future[Json | None] = Future()
        with self._changed:
            self._replies[number] = pending
            ended = self._ended
        with self._sending:
            sent = not ended and self._connection.send(request)
        reply = pending.result() if sent else None
        if reply is None:
            raise Error(f"{method}: the kit has stopped")
        if error := reply.get("error"):
            raise ControlError(error["message"], error["code"], error.get("data"))
        return reply["result"]

    def __getattr__(self, method: str) -> Callable[..., Any]:
        if method.startswith("_"):
            raise AttributeError(method)

        def call(**params: Any) -> Any:
            __tracebackhide__ = True
            return self.call(method, **params)

        call.__qualname__ = method
        return call

    @property
    def port(self) -> str:
        """What a host opens."""
        return str(self.call("status")["port"])

    @property
    def baud(self) -> int:
        """The line's present rate. An IS-C1603 can be set to another."""
        return int(self.call("status")["baud"])

    def press(self, switch: int, *, unit: int | None = None) -> Any:
        return self.call("press", switch=switch, unit=unit)

    def release(self, switch: int, *, unit: int | None = None) -> Any:
        return self.call("release", switch=switch, unit=unit)

    def click(self, switch: int, *, ms: float | None = None, unit: int | None = None) -> Any:
        """Presses and releases, for long enough that the kit notices."""
        return self.call("click", switch=switch, ms=ms, unit=unit)

    def hold(self, switch: int, ms: float, *, unit: int | None = None) -> Any:
        """Presses for `ms` at the kit's own pace, so that a host sees a long press."""
        return self.call("hold", switch=switch, ms=ms, unit=unit)

    def advance(self, ms: float) -> Any:
        return self.call("advance", ms=ms)

    def screen(self, switch: int, *, unit: int | None = None) -> Json:
        return dict(self.call("screen", switch=switch, unit=unit))

    def wait_for(
        self,
        switch: int | None = None,
        *,
        text: str | None = None,
        name: str | None = None,
        address: int | None = None,
        backlight: str | Sequence[float] | None = None,
        matches: FileName | None = None,
        command: str | bytes | None = None,
        quiet_ms: float | None = None,
        timeout_ms: float | None = None,
        **others: Any,
    ) -> Any:
        """Returns as soon as all that is given holds. Raises ControlError if time runs out."""
        __tracebackhide__ = True
        look = dict(text=text, name=name, address=address, backlight=backlight, matches=matches)
        line = dict(command=command, quiet_ms=quiet_ms, timeout_ms=timeout_ms)
        return self.call("wait_for", switch=switch, **look, **line, **others)

    def next_event(self, timeout: float | None = 5) -> Json:
        """The oldest event since `subscribe`. Raises TimeoutError after `timeout` seconds."""
        with self._changed:
            if not self._changed.wait_for(lambda: self._events or self._ended, timeout):
                raise TimeoutError(f"no event came in {timeout} s; was `subscribe` called?")
            if not self._events:
                raise Error("the kit has stopped")
            return self._events.popleft()

    def events(self) -> list[Json]:
        """Takes the events that have come so far."""
        with self._changed:
            return [self._events.popleft() for _ in range(len(self._events))]

    def _read(self) -> None:
        try:
            for line in self._connection.lines():
                with self._changed:
                    self._take(json.loads(line))
        finally:
            with self._changed:
                self._ended = True
                self._changed.notify_all()
                while self._replies:
                    self._replies.popitem()[1].set_result(None)

    def _take(self, message: Json) -> None:
        if "method" in message:
            # A notice of lost events has no kind of its own.
            self._events.append({"kind": message["method"], **message["params"]})
            self._changed.notify_all()
        elif self._replies:
            # A request that was past a limit is answered with no id. Answers come in order.
            self._replies.pop(message["id"] or min(self._replies)).set_result(message)
