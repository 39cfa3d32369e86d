format: 1
title: Overrun
about: >-
  801 overruns B and stands half in the platform, half in the next section. Both are occupied.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: C, trains_expected: 2}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: B}
  - {by: dispatcher, do: locate_train, train: "803", track: up, station: A}
  - {by: A, do: report_platforms, up: "803", down: null}
  - {by: B, do: report_platforms, up: "801", down: null}
  - {by: C, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B]]}
  - {by: B, do: report_irregular_move, train: "801", between: [B, C], track: up, reason: 冒进两节车}
  - {by: dispatcher, do: resume_working, expect: {refusal: position_unknown}}
  - {by: dispatcher, do: relocate_train, train: "801", between: [B, C], track: up, also: ["platform:B:up"], reason: 车头在区间车尾在站台}
  - {by: dispatcher, as: second, do: countersign}
  - {by: dispatcher, do: resume_working}
  - {by: A, do: request_block, train: "803", to: B, expect: {refusal: line_not_clear}}
