"""Checklists for abnormal working, and the equipment register."""
