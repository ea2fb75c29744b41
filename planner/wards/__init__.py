"""Wards: their set-up, their periods and the pages that edit them."""
