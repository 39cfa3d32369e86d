format: 1
title: The failure spreads
about: >-
  The zone's new part is prepared like the first, while the old part works on.
#  up:  | A [801] ──▶ B | ──▶ C ──▶ D [803]
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
    - {code: D, name: 丁站, number: 4, distance_m: 1000}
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
  - {by: dispatcher, do: declare_failure, from: C, to: D, trains_expected: 1, expect: {refusal: zone_overlap}}
  - {by: dispatcher, do: extend_working, to: D, trains_expected: 1, expect: {working: 2}}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {wait: 150}
  - {by: B, do: report_arrival, train: "801"}
  - {by: B, do: request_block, train: "801", to: C, expect: {refusal: not_neighbour}}
  - {by: B, do: admit_train, train: "802", track: down, expect: {refusal: not_in_force}}
  - {by: dispatcher, do: start_block, order_number: "102", expect: {refusal: trains_unaccounted}}
  - {by: dispatcher, do: locate_train, train: "803", track: up, station: D}
  - {by: C, do: report_platforms, up: null, down: null}
  - {by: D, do: report_platforms, up: "803", down: null}
  - {by: dispatcher, do: start_block, order_number: "102", expect: {working: 1}}
  - {by: B, do: request_block, train: "801", to: C, expect: {refusal: order_unacknowledged}}
  - {by: A, do: acknowledge_order, order_number: "102"}
  - {by: B, do: acknowledge_order, order_number: "102"}
  - {by: C, do: acknowledge_order, order_number: "102"}
  - {by: D, do: acknowledge_order, order_number: "102"}
  - {by: B, do: request_block, train: "801", to: C, expect: {refusal: first_train_unconfirmed}}
  - {by: dispatcher, do: confirm_clear, from: B, to: C}
  - {by: B, do: request_block, train: "801", to: C}
  - {by: C, do: approve_block, train: "801", expect: {record_number: "301"}}
  - {by: B, do: read_back, train: "801", record_number: "301"}
  - {by: B, do: issue_ticket, train: "801", expect: {order_number: "102"}}
