format: 1
title: Cancelling after the signal was cleared
about: >-
  FUA does nothing until the starting signal is back at danger.
line:
  code: T3
  name: 支线
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 8010, single_track: true, instrument: 64d}
start: "2026-03-02T09:00:00+08:00"
steps:
  - {by: A, do: press_button, toward: B, button: BSA, expect: {pulses: "+-", lamps: {A: yellow/off, B: off/yellow}}}
  - {by: B, do: press_button, toward: A, button: BSA, expect: {pulses: "+", lamps: {A: green/off, B: off/green}}}
  - {by: A, do: clear_signal, toward: B, expect: {pulses: "", lamps: {A: green/off, B: off/green}}}
  - {by: A, do: press_button, toward: B, button: FUA, expect: {pulses: "", lamps: {A: green/off, B: off/green}}}
  - {by: A, do: cancel_signal, toward: B, expect: {pulses: "", lamps: {A: green/off, B: off/green}}}
  - {by: A, do: press_button, toward: B, button: FUA, expect: {pulses: "-", lamps: {A: off/off, B: off/off}}}
  - {by: A, do: clear_signal, toward: B, expect: {refusal: out_of_order}}
