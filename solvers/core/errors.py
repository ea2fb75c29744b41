"""The one error that unusable input raises."""


class InputError(ValueError):
    """Input that cannot be used. Its text is one line: the place, then the cause."""

    def __init__(self, cause: str, place: str = "") -> None:
        self.cause = cause
        self.place = place
        super().__init__(" ".join((f"{place}: {cause}" if place else cause).split()))
