"""Our TOML files, in and out: decoding their text, reading them, and editing them in place."""
