"""The cheapest row for one person, given an offer for each cell.

Dynamic programming over the automaton, the main tally and the main occasions gives the least cost
ahead of any part of a row. A beam then follows it while it keeps count of the person's other limits.
"""
