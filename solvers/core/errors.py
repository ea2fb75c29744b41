"""The one error that unusable input raises."""

_LONGEST_CAUSE = 400


class InputError(ValueError):
    """Input that cannot be used. Its text is one line: the place, then the cause."""

    def __init__(self, cause: str, place: str = "") -> None:
        self.cause = cause
        self.place = place
        # A cause quotes the input, which may be of any length and hold anything.
        if len(cause) > _LONGEST_CAUSE:
            cause = f"{cause[: _LONGEST_CAUSE // 2]} … {cause[-_LONGEST_CAUSE // 2 :]}"
        line = " ".join((f"{place}: {cause}" if place else cause).split())
        super().__init__("".join(each if each.isprintable() else "?" for each in line))
