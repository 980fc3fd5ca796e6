"""Profiles to and from CSV, as spreadsheets save it."""
