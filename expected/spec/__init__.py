"""What each call must do: the rules that all subjects share, then one folder a subject."""
