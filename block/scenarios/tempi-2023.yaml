format: 1
title: Points left wrong
about: >-
  The slip behind Tempi, 2023: points are left set for the other track. This models the slip on a
  metro line. It is no reconstruction: stations, trains and times are invented.
#  up:    A [801] ─W1──▶ B
#  down:  A ◀─────W2─── B        W1 and W2 make a crossover
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - code: A
      name: 甲站
      number: 1
      points:
        - {name: W1, track: up, end: up, leads_to: crossover}
        - {name: W2, track: down, end: up, leads_to: crossover}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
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
  # The slip: the crossover stays as it was set for an earlier move.
  - {by: A, do: operate_points, points: W1, operation: set_reverse}
  - {by: A, do: operate_points, points: W1, operation: lock}
  - {by: A, do: operate_points, points: W2, operation: set_reverse}
  - {by: A, do: operate_points, points: W2, operation: lock}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801", expect: {refusal: route_not_ready}}
  - {by: A, do: operate_points, points: W1, operation: unlock, confirm: W1, train: "801"}
  - {by: A, do: operate_points, points: W1, operation: set_normal, train: "801"}
  # Lying right is not enough: the points must be secured.
  - {by: A, do: issue_ticket, train: "801", expect: {refusal: route_not_ready}}
  - {by: A, do: operate_points, points: W1, operation: lock}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: operate_points, points: W1, operation: unlock, confirm: W1, train: "801", expect: {refusal: points_in_use}}
