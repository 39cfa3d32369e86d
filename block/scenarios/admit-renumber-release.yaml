format: 1
title: Into the zone and out again
about: >-
  A train is admitted at the edge of the zone, takes a new number and is released at the other
  edge.
#  up:  A ──▶ | B ──▶ C | ──▶ D        the zone is B to C
line:
  code: T1
  name: 试验线
  rules: {spacing: two_sections}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
    - {code: D, name: 丁站, number: 4, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: B, to: C, trains_expected: 1}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: C}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: C, do: report_platforms, up: "801", down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_clear, from: B, to: C}
  - {by: C, do: admit_train, train: "803", track: up, expect: {refusal: not_yours}}
  - {by: B, do: admit_train, train: "801", track: up, expect: {refusal: duplicate_train}}
  # The spacing beyond B reaches C's platform.
  - {by: B, do: admit_train, train: "803", track: up, expect: {refusal: line_not_clear}}
  - {by: C, do: release_train, train: "801"}
  - {by: B, do: admit_train, train: "803", track: up}
  - {by: B, do: admit_train, train: "805", track: up, expect: {refusal: line_not_clear}}
  - {by: B, do: cancel_admission, train: "803", reason: 车次有误}
  - {by: B, do: admit_train, train: "805", track: up}
  - {by: B, do: report_arrival, train: "805", expect: {record_number: null}}
  - {by: B, do: release_train, train: "805", expect: {refusal: not_yours}}
  - {by: B, do: request_block, train: "805", to: C}
  - {by: C, do: approve_block, train: "805", expect: {record_number: "301"}}
  - {by: B, do: read_back, train: "805", record_number: "301"}
  - {by: B, do: issue_ticket, train: "805"}
  # A new number needs a new block: void, cancel, renumber, request.
  - {by: B, do: renumber_train, train: "805", new_train: "807", expect: {refusal: out_of_order}}
  - {by: B, do: void_ticket, train: "805", reason: 变更车次}
  - {by: B, do: cancel_block, train: "805", reason: 变更车次, expect: {record_number: "201"}}
  - {by: C, do: admit_train, train: "802", track: down}
  - {by: B, do: renumber_train, train: "805", new_train: "802", expect: {refusal: duplicate_train}}
  - {by: B, do: renumber_train, train: "805", new_train: "807"}
  - {by: B, do: request_block, train: "805", to: C, expect: {refusal: unknown_train}}
  - {by: B, do: request_block, train: "807", to: C}
  - {by: C, do: approve_block, train: "807", expect: {record_number: "302"}}
  - {by: B, do: read_back, train: "807", record_number: "302"}
  - {by: B, do: issue_ticket, train: "807"}
  - {by: B, do: hand_ticket, train: "807"}
  - {by: B, do: report_departure, train: "807"}
  - {wait: 150}
  - {by: C, do: report_arrival, train: "807"}
  - {by: C, do: release_train, train: "807"}
