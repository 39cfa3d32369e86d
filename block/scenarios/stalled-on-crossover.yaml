format: 1
title: Stalled on crossover
about: >-
  801 stalls on a crossover. Neither set of points moves under it, and both tracks are fouled.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000, points: [{name: W1, track: up, end: down, leads_to: crossover}, {name: W2, track: down, end: down, leads_to: crossover}]}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: C, trains_expected: 2}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: dispatcher, do: locate_train, train: "802", track: down, station: C}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: C, do: report_platforms, up: null, down: "802"}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B], [B, A], [C, B]]}
  - {by: B, do: operate_points, points: W1, operation: set_reverse}
  - {by: B, do: operate_points, points: W1, operation: lock}
  - {by: B, do: operate_points, points: W2, operation: set_reverse}
  - {by: B, do: operate_points, points: W2, operation: lock}
  - {by: A, do: request_block, train: "801", to: B, platform: down}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {by: dispatcher, do: close_place, between: [A, B], track: up, order_number: "102", reason: 列车故障}
  - {by: dispatcher, do: relocate_train, train: "801", between: [A, B], track: up, retrieved: true, reason: 不能动车, on_points: [W1]}
  - {by: dispatcher, as: second, do: countersign}
  # Its front is on W2, and both sets lie reverse.
  - {by: B, do: operate_points, points: W2, operation: unlock, confirm: W2, expect: {refusal: points_in_use}}
  - {by: C, do: request_block, train: "802", to: B}
  - {by: B, do: approve_block, train: "802", expect: {record_number: "202"}}
  - {by: C, do: read_back, train: "802", record_number: "202"}
  - {by: C, do: issue_ticket, train: "802"}
  - {by: C, do: hand_ticket, train: "802"}
  - {by: C, do: report_departure, train: "802"}
  - {wait: 160}
  - {by: B, do: report_arrival, train: "802"}
  - {by: B, do: request_block, train: "802", to: A, expect: {refusal: line_not_clear}}
