"""From a menu and its cooks to a Problem, and from a Plan to a timeline."""
