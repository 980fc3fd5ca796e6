"""What goes into a meal and what comes out: commands, notices and the view."""
