"""Play with no view: what the full screen and plain mode share."""
