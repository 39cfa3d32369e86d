format: 1
title: Restoring after a power cut
about: >-
  BSJ drops with the power and does not pick up again, so the instrument comes back blocked. The
  relief notes the counter.
line:
  code: T3
  name: 支线
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 8010, single_track: true, instrument: 64d}
start: "2026-03-02T09:00:00+08:00"
steps:
  - {by: A, do: cut_power, toward: B, expect: {pulses: "", lamps: {A: off/off, B: off/off}}}
  - {by: A, do: restore_power, toward: B, expect: {pulses: "", lamps: {A: red/off, B: off/off}}}
  - {by: A, do: press_button, toward: B, button: FUA, expect: {pulses: "", lamps: {A: red/off, B: off/off}}}
  - {by: A, do: press_button, toward: B, button: SGA, expect: {refusal: out_of_order}}
  - {by: A, do: press_button, toward: B, button: SGA, reason: 闭塞电源停电后恢复, expect: {pulses: "-", lamps: {A: off/off, B: off/off}, counter: 1}}
  - {by: A, as: second, do: sign_on, expect: {counters: {B: 1}}}
