"""Where pixels lie in memory, and in which bits."""
