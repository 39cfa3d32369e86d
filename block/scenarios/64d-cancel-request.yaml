format: 1
title: Cancelling a request
about: >-
  Both lamps are yellow. Only the sender can cancel.
line:
  code: T3
  name: 支线
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 8010, single_track: true, instrument: 64d}
start: "2026-03-02T09:00:00+08:00"
steps:
  - {by: A, do: press_button, toward: B, button: BSA, expect: {pulses: "+-", lamps: {A: yellow/off, B: off/yellow}}}
  - {by: B, do: press_button, toward: A, button: FUA, expect: {pulses: "", lamps: {A: yellow/off, B: off/yellow}}}
  - {by: A, do: press_button, toward: B, button: FUA, expect: {pulses: "-", lamps: {A: off/off, B: off/off}}}
