format: 1
title: Reverse order taken back
about: >-
  A reverse order can be taken back.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 1}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: B}
  - {by: A, do: report_platforms, up: null, down: null}
  - {by: B, do: report_platforms, up: "801", down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: authorise_reverse, train: "801", to: A, order_number: "102"}
  - {by: dispatcher, do: cancel_move, train: "801", reason: 取消反方向运行}
  - {by: dispatcher, as: second, do: countersign}
  - {wait: 7200}
  - {by: B, do: request_block, train: "801", to: A, expect: {refusal: reverse_unauthorised}}
