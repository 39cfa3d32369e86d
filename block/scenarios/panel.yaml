format: 1
title: A route set from the panel
about: >-
  Where the control panel still works, each operation is recorded, and the risky ones are
  confirmed twice.
#  up:  A [801] ──W1─▶ B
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
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 1}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_clear, from: A, to: B}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: operate_points, points: W9, operation: set_normal, expect: {refusal: unknown_place}}
  - {by: B, do: operate_points, points: W1, operation: lock, expect: {refusal: out_of_order}}
  - {by: B, do: operate_points, points: W1, operation: set_reverse}
  - {by: B, do: operate_points, points: W1, operation: lock}
  - {by: B, do: approve_block, train: "801", expect: {refusal: route_not_ready}}
  - {by: B, do: operate_points, points: W1, operation: set_normal, expect: {refusal: points_locked}}
  - {by: B, do: operate_points, points: W1, operation: unlock, expect: {refusal: confirmation_needed}}
  - {by: B, do: operate_points, points: W1, operation: unlock, confirm: W2, expect: {refusal: confirmation_needed}}
  - {by: B, do: operate_points, points: W1, operation: unlock, confirm: W1}
  - {by: B, do: operate_points, points: W1, operation: force, expect: {refusal: confirmation_needed}}
  - {by: B, do: operate_points, points: W1, operation: force, confirm: W1}
  - {by: B, do: operate_points, points: W1, operation: set_normal}
  - {by: B, do: operate_points, points: W1, operation: withdraw_force, confirm: W1}
  - {by: B, do: operate_points, points: W1, operation: lock}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: B, do: operate_points, points: W1, operation: unlock, confirm: W1, expect: {refusal: points_in_use}}
  - {by: A, do: cancel_block, train: "801", reason: 变更进路}
  - {by: B, do: operate_points, points: W1, operation: unlock, confirm: W1}
