"""Practising: drills, the 64D panels, scenarios and the demo."""
