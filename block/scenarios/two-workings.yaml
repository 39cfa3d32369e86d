format: 1
title: Two workings on one line
about: >-
  Two zones, apart from each other, are started, stopped and ended each on its own.
#  up:  | A [801] ──▶ B | ──▶ C ──▶ | D [803] ──▶ E |
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
    - {code: D, name: 丁站, number: 4, distance_m: 1000}
    - {code: E, name: 戊站, number: 5, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 1}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_clear, from: A, to: B}
  - {by: dispatcher, do: declare_failure, from: B, to: E, trains_expected: 1, expect: {refusal: zone_overlap}}
  - {by: dispatcher, do: declare_failure, from: D, to: E, trains_expected: 1, expect: {working: 2}}
  - {by: dispatcher, do: locate_train, train: "803", track: up, station: D}
  - {by: D, do: report_platforms, up: "803", down: null}
  - {by: E, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "201", working: 2}
  - {by: D, do: acknowledge_order, order_number: "201"}
  - {by: E, do: acknowledge_order, order_number: "201"}
  - {by: dispatcher, do: confirm_clear, from: D, to: E}
  - {by: C, do: admit_train, train: "805", track: up, expect: {refusal: not_yours}}
  - {by: B, do: stop_all, reason: 有人落轨}
  - {by: A, do: request_block, train: "801", to: B, expect: {refusal: stopped}}
  - {by: D, do: request_block, train: "803", to: E}
  - {by: E, do: approve_block, train: "803", expect: {record_number: "501"}}
  - {by: D, do: read_back, train: "803", record_number: "501"}
  - {by: D, do: issue_ticket, train: "803", expect: {order_number: "201"}}
  - {by: dispatcher, do: end_block, order_number: "102", expect: {refusal: working_ambiguous}}
  - {by: dispatcher, do: end_block, order_number: "102", working: 1}
  - {by: dispatcher, do: resume_working}
  - {by: dispatcher, do: restore_signalling, working: 1}
  - {by: D, do: hand_ticket, train: "803"}
  - {by: D, do: report_departure, train: "803"}
  - {wait: 150}
  - {by: E, do: report_arrival, train: "803"}
