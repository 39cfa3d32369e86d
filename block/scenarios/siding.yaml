format: 1
title: A train in a siding
about: >-
  A stabled train is counted and reported like any other. Bringing it out holds that end of the
  station.
#  up:  A [801] ──▶ B ─W1──▶ C
#                      └─ Z [901]
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - code: B
      name: 乙站
      number: 2
      distance_m: 1000
      sidings: [{code: Z, name: 存车线, end: up}]
      points:
        - {name: W1, track: up, end: up, leads_to: Z}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: C, trains_expected: 2}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: dispatcher, do: locate_train, train: "901", station: B, siding: Z}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: C, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101", expect: {refusal: stations_disagree}}
  - {by: B, do: report_platforms, up: null, down: null, sidings: {Z: "901"}}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B], [B, C]]}
  - {by: B, do: request_block, train: "901", to: C, expect: {refusal: train_not_here}}
  - {by: B, do: shunt_train, train: "901", to: down, expect: {refusal: no_route}}
  - {by: B, do: operate_points, points: W1, operation: set_reverse}
  - {by: B, do: operate_points, points: W1, operation: lock}
  - {by: B, do: shunt_train, train: "901", to: up}
  - {by: A, do: request_block, train: "801", to: B, expect: {refusal: line_not_clear}}
  # Taking the shunt back frees the platform, so it needs a second person.
  - {by: B, do: cancel_move, train: "901", reason: 司机未到, expect: {proposal: 1}}
  - {by: A, do: request_block, train: "801", to: B, expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: countersign}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {wait: 150}
  - {by: B, do: report_arrival, train: "801"}
  - {by: B, do: shunt_train, train: "901", to: up, expect: {refusal: line_not_clear}}
  - {by: B, do: shunt_train, train: "801", to: Z, expect: {refusal: line_not_clear}}
