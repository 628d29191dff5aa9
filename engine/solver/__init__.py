"""Exact values for the three objectives, all from one sweep."""
