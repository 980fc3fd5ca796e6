"""The `cookalong` command."""
