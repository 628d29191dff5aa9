"""What is built on the advisor: reviews, drills, the strategy card and simulation."""
