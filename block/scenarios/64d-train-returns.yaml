format: 1
title: Restoring after a train has come back
about: >-
  A works train goes into the section and returns. The sender presses SGA, and the receiver FUA
  while its bell rings.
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
  - {by: A, do: track_circuit, toward: B, occupied: true, expect: {pulses: "+", lamps: {A: red/off, B: off/red}}}
  - {by: A, do: track_circuit, toward: B, occupied: false, expect: {pulses: "", lamps: {A: red/off, B: off/red}}}
  # It comes back over the same track circuit.
  - {by: A, do: track_circuit, toward: B, occupied: true, expect: {pulses: "", lamps: {A: red/off, B: off/red}}}
  - {by: A, do: track_circuit, toward: B, occupied: false, expect: {pulses: "", lamps: {A: red/off, B: off/red}}}
  - {by: A, do: press_button, toward: B, button: SGA, reason: 路用列车由区间返回, expect: {pulses: "-", lamps: {A: off/off, B: off/red}, counter: 1}}
  - {by: B, do: press_button, toward: A, button: FUA, expect: {pulses: "", lamps: {A: off/off, B: off/off}}}
