"""RobinX, the XML of the travelling tournaments and of ITC2021."""
