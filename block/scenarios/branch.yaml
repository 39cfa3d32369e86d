format: 1
title: The spacing beyond a junction
about: >-
  The spacing covers the way that is set, and both ways while neither is.
#  up:  A [801] ──▶ B ─W1──▶ C [803]
#                      └───▶ D
line:
  code: T1
  name: 试验线
  rules: {spacing: two_sections}
  stations:
    - {code: A, name: 甲站, number: 1}
    - code: B
      name: 乙站
      number: 2
      distance_m: 1000
      points:
        - {name: W1, track: up, end: up, leads_to: D}
        - {name: W2, track: down, end: up, leads_to: D}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
    - {code: D, name: 丁站, number: 4, distance_m: 1000, after: B}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: C, also: [D], trains_expected: 2}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: dispatcher, do: locate_train, train: "803", track: up, station: C}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: C, do: report_platforms, up: "803", down: null}
  - {by: D, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: D, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B], [B, D]]}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {refusal: line_not_clear}}
  - {by: B, do: operate_points, points: W1, operation: set_normal}
  - {by: B, do: operate_points, points: W1, operation: lock}
  - {by: B, do: approve_block, train: "801", expect: {refusal: line_not_clear}}
  - {by: B, do: operate_points, points: W1, operation: unlock, confirm: W1}
  - {by: B, do: operate_points, points: W1, operation: set_reverse}
  - {by: B, do: operate_points, points: W1, operation: lock}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  # The approval relies on the points, though the train stops short of them.
  - {by: B, do: operate_points, points: W1, operation: unlock, confirm: W1, train: "801", expect: {refusal: points_in_use}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {wait: 150}
  - {by: B, do: report_arrival, train: "801"}
  - {by: B, do: request_block, train: "801", to: D}
  - {by: D, do: approve_block, train: "801", expect: {record_number: "401"}}
  - {by: B, do: read_back, train: "801", record_number: "401"}
  - {by: B, do: issue_ticket, train: "801"}
  - {by: B, do: hand_ticket, train: "801"}
  - {by: B, do: report_departure, train: "801"}
  - {wait: 150}
  - {by: D, do: report_arrival, train: "801"}
