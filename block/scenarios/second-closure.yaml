format: 1
title: Second closure
about: >-
  While a reopening waits for its signature, the place is closed for another cause.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 0}
  - {by: A, do: report_platforms, up: null, down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: close_place, between: [A, B], track: up, order_number: "102", reason: 积水}
  - {by: dispatcher, do: reopen_place, between: [A, B], track: up, reason: 积水已排除}
  - {by: dispatcher, do: close_place, between: [A, B], track: up, order_number: "103", reason: 接触网停电}
  - {by: dispatcher, as: second, do: countersign, expect: {refusal: stale_screen}}
