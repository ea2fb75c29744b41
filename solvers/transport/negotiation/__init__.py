"""The negotiation: a centre that sees only head counts and costs, and an agent for each ward."""
