"""Whole workings through the write path, beside a ground that shares no code with the rules.

The ground and its checks: `rails`, `trains`, `points`, `numbers`, `world` and `answers`.
The people: `staff`, `driving`, `preparing`, `route_setting` and `mistakes`.
What happens to them: `troubles`, and the network and the clock of `run`.
"""
