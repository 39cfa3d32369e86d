format: 1
title: Rescue from same section
about: >-
  801 has failed, and 803, stranded just behind it, is ordered to push it out.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 3}
  - {by: dispatcher, do: locate_train, train: "801", between: [A, B], track: up}
  - {by: dispatcher, do: locate_train, train: "803", between: [A, B], track: up, order: ["803", "801"]}
  - {by: dispatcher, do: locate_train, train: "805", station: A, track: up}
  - {by: A, do: report_platforms, up: "805", down: null}
  - {by: dispatcher, do: close_place, between: [A, B], track: up, order_number: "102", reason: 列车故障}
  - {by: dispatcher, do: order_move, train: "803", to: A, expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: order_rescue, train: "803", failed_train: "801", order_number: "103"}
