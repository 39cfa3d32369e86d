format: 1
title: Turning back before the platform
about: >-
  A train crosses to the other track as it arrives. The move holds the section on both tracks.
#  up:    A [801] ──W1─▶ B
#  down:  A ◀────────W2─ B [802]        W1 and W2 make a crossover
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
      points:
        - {name: W1, track: up, end: down, leads_to: crossover}
        - {name: W2, track: down, end: down, leads_to: crossover}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 2}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: dispatcher, do: locate_train, train: "802", track: down, station: B}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: "802"}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B], [B, A]]}
  - {by: A, do: request_block, train: "801", to: B, platform: down, expect: {refusal: line_not_clear}}
  - {by: B, do: operate_points, points: W2, operation: set_normal}
  - {by: B, do: operate_points, points: W2, operation: lock}
  - {by: B, do: request_block, train: "802", to: A}
  - {by: A, do: approve_block, train: "802", expect: {record_number: "101"}}
  - {by: B, do: read_back, train: "802", record_number: "101"}
  - {by: B, do: issue_ticket, train: "802"}
  - {by: B, do: hand_ticket, train: "802"}
  - {by: B, do: report_departure, train: "802"}
  # B's down platform is free, but the down section, which the crossover touches, is not.
  - {by: A, do: request_block, train: "801", to: B, platform: down, expect: {refusal: line_not_clear}}
  - {wait: 150}
  - {by: A, do: report_arrival, train: "802"}
  - {by: A, do: request_block, train: "801", to: B, platform: down}
  - {by: B, do: approve_block, train: "801", expect: {refusal: route_not_ready}}
  - {by: B, do: operate_points, points: W1, operation: set_reverse}
  - {by: B, do: operate_points, points: W1, operation: lock}
  - {by: B, do: operate_points, points: W2, operation: unlock, confirm: W2}
  - {by: B, do: operate_points, points: W2, operation: set_reverse}
  - {by: B, do: operate_points, points: W2, operation: lock}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: dispatcher, do: allow_on_track, between: [B, A], track: down, name: 工务赵强, reason: 巡道, expect: {refusal: line_not_clear}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {wait: 150}
  - {by: B, do: report_arrival, train: "801"}
  - {by: B, do: renumber_train, train: "801", new_train: "804"}
  - {by: A, do: release_train, train: "802"}
  - {by: B, do: request_block, train: "804", to: A}
  - {by: A, do: approve_block, train: "804", expect: {record_number: "103"}}
  - {by: B, do: read_back, train: "804", record_number: "103"}
  - {by: B, do: issue_ticket, train: "804", expect: {refusal: route_not_ready}}
  - {by: B, do: operate_points, points: W2, operation: unlock, confirm: W2, train: "804"}
  - {by: B, do: operate_points, points: W2, operation: set_normal, train: "804"}
  - {by: B, do: operate_points, points: W2, operation: lock}
  - {by: B, do: issue_ticket, train: "804", expect: {reverse: false}}
