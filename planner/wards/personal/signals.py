"""For the apps above this one that hold something about a nurse. Each is sent with `person`."""

from django.dispatch import Signal

# Receivers give their part of her personal file.
gathering = Signal()
# Sent under her ward's lock, as she is anonymised.
erasing = Signal()
