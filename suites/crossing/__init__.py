"""Cases made from the declarations of the keys: the cover of all pairs, and the draws of `explore`."""
