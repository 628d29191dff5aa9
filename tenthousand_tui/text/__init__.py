"""Words and glyphs."""
