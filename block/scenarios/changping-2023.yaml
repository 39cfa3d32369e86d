format: 1
title: Changping, 2023
about: >-
  A train that the dispatcher holds gets no authority until the hold is lifted.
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
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B]]}
  - {by: dispatcher, do: hold_train, train: "801", reason: 前方积雪}
  - {by: A, do: request_block, train: "801", to: B, expect: {refusal: train_held}}
  - {by: dispatcher, do: lift_hold, train: "801"}
  - {by: A, do: request_block, train: "801", to: B}
