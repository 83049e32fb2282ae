"""What stands between the suite and the driver. It sees GL calls only: no case, and nothing of the model."""
