"""The parts of the screens, grouped by region. State comes down through `show`; messages go up."""
