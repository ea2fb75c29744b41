"""Real wards that negotiate for the seats of a transport board."""
