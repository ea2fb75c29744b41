#!/usr/bin/env python
"""Django's management commands; the same as `shiftwright manage`."""

import sys

from planner.cli import main

if __name__ == "__main__":
    main(["manage", *sys.argv[1:]])
