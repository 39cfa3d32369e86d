format: 1
title: From a failed instrument to telephone block
about: >-
  The receiving instrument dies with a train on its way. In a drill, telephone block waits until
  that train is out, and the instrument then gives no authority until signalling is restored.
line:
  code: T3
  name: 支线
  drill_of: T4
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000, single_track: true, instrument: 64d}
start: "2026-03-02T09:00:00+08:00"
steps:
  - {by: A, do: press_button, toward: B, button: BSA, expect: {pulses: "+-", lamps: {A: yellow/off, B: off/yellow}}}
  - {by: B, do: press_button, toward: A, button: BSA, expect: {pulses: "+", lamps: {A: green/off, B: off/green}}}
  - {by: A, do: clear_signal, toward: B, expect: {pulses: "", lamps: {A: green/off, B: off/green}}}
  - {by: A, do: track_circuit, toward: B, occupied: true, expect: {pulses: "+", lamps: {A: red/off, B: off/red}}}
  - {by: A, do: track_circuit, toward: B, occupied: false, expect: {pulses: "", lamps: {A: red/off, B: off/red}}}
  - {by: B, do: cut_power, toward: A, expect: {pulses: "", lamps: {A: red/off, B: off/off}}}
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 1, reason: 闭塞机故障}
  # Everyone takes the train to have arrived. It has not.
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: B}
  - {by: A, do: report_platforms, up: null, down: null}
  - {by: B, do: report_platforms, up: "801", down: null}
  - {by: dispatcher, do: start_block, order_number: "101", expect: {refusal: train_in_section}}
  - {by: B, do: track_circuit, toward: A, occupied: true, expect: {pulses: "", lamps: {A: red/off, B: off/off}}}
  - {by: B, do: track_circuit, toward: A, occupied: false, expect: {pulses: "", lamps: {A: red/off, B: off/off}}}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: A, do: press_button, toward: B, button: BSA, expect: {refusal: out_of_order}}
  - {by: B, do: release_train, train: "801"}
  - {by: A, do: admit_train, train: "803", track: up}
  - {by: A, do: report_arrival, train: "803"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B]]}
  - {by: A, do: request_block, train: "803", to: B}
  - {by: B, do: approve_block, train: "803", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "803", record_number: "201"}
  - {by: A, do: issue_ticket, train: "803"}
  - {by: A, do: hand_ticket, train: "803"}
  - {by: A, do: report_departure, train: "803"}
  - {wait: 150}
  - {by: B, do: report_arrival, train: "803"}
  - {by: B, do: restore_power, toward: A, expect: {pulses: "", lamps: {A: red/off, B: red/off}}}
  - {by: B, do: press_button, toward: A, button: SGA, reason: 闭塞机修复, expect: {pulses: "-", lamps: {A: off/off, B: off/off}, counter: 1}}
  - {by: dispatcher, do: end_block, order_number: "102", repair_reported_by: 信号工区}
  - {by: dispatcher, do: restore_signalling}
  - {by: A, do: press_button, toward: B, button: BSA, expect: {pulses: "+-", lamps: {A: yellow/off, B: off/yellow}}}
