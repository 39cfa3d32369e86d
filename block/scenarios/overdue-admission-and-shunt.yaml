format: 1
title: Overdue admission and shunt
about: >-
  An admission and a shunt whose arrival nobody reports become overdue.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000, sidings: [{code: Z1, end: up}], points: [{name: W1, track: up, end: up, leads_to: Z1}, {name: W2, track: down, end: up, leads_to: Z1}]}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 1}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: B}
  - {by: A, do: report_platforms, up: null, down: null}
  - {by: B, do: report_platforms, up: "801", down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: B, do: operate_points, points: W1, operation: set_reverse}
  - {by: B, do: operate_points, points: W1, operation: lock}
  - {by: B, do: shunt_train, train: "801", to: Z1}
  - {by: A, do: admit_train, train: "803", track: up}
  - {wait: 3600, expect: {alarms: [overdue, overdue]}}
