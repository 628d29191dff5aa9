"""Tables and charts, as Rich renderables that commands and screens share."""
