"""What the calls that read a whole texture image must do."""
