"""What is kept between runs: games, settings, rule sets and progress."""
