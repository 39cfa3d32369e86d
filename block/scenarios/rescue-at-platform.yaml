format: 1
title: Rescue at platform
about: >-
  801 has failed at a platform, and 803 is ordered up to it.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 2}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: B}
  - {by: dispatcher, do: locate_train, train: "803", track: up, station: A}
  - {by: A, do: report_platforms, up: "803", down: null}
  - {by: B, do: report_platforms, up: "801", down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B]]}
  - {by: A, do: request_block, train: "803", to: B, expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: close_place, station: B, track: up, order_number: "102", reason: 列车故障}
  - {by: dispatcher, do: close_place, between: [A, B], track: up, order_number: "103", reason: 救援}
  - {by: dispatcher, do: order_rescue, train: "803", failed_train: "801", order_number: "104"}
