"""Checklists, the finder and the equipment register: their files, pages and forms."""
