"""The pages of checklists, the finder and the equipment register."""
