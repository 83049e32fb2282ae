"""What reads, uploads, compression and histories have in common."""
