"""The subcommands of `texelcheck`, a module each."""
