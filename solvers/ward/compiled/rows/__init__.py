"""The cheapest row for one person, given an offer for each cell.

Dynamic programming over the automaton, the main tally and the main occasions gives the least cost
ahead of any part of a row. A beam then follows it, and counts the person's other limits, the
side limits, exactly. Multipliers on those bring the two into agreement.
"""
