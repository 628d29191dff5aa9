"""The terminal outside the full screen."""
