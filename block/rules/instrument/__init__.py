"""The 64D semi-automatic block instrument, simulated for training."""
