"""Reading: from an instruction's words to actions, with the foods, tools and times that they name."""
