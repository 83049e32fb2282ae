"""What a run tells people and CI systems: the terminal summary and the files of a report folder."""
