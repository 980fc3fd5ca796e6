"""The household's cookbook: bringing recipes in, finding them, notes, menus and shopping."""
