"""What a check is: its call, its keys, and the case that holds them."""
