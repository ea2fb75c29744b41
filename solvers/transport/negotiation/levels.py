"""The general price of seats from one location.

Where a location is short of seats all week, a price on one ride only moves nurses to the next.
So its rides' prices also rise and fall together: by ever longer strides until they overshoot,
and by shorter ones after that.
"""

from pydantic import BaseModel

_FIRST_STRIDE = 0.4
# The mean overload of a ride at which a whole stride is taken.
_CROWDED = 0.1


class Level(BaseModel):
    # It is negative on the way down.
    stride: float = 0
    has_turned: bool = False

    @property
    def leeway(self) -> float:
        """The share of the level that is added to each margin.

        Without it, wards give up every seat at once when the price passes what a shift is worth.
        """
        return 0.12 if self.has_turned else 0.25

    def move(self, level: float, crowding: float) -> float:
        """What to add to each price, given their mean and the mean overload."""
        push = max(-1, min(1, crowding / _CROWDED))
        if self.stride * push < 0:
            self.stride, self.has_turned = -self.stride / 2, True
        elif not self.has_turned and push > 0:
            self.stride = _FIRST_STRIDE * push + level / 2
            return self.stride
        return abs(self.stride) * push
