format: 1
title: A train found in the way
about: >-
  A train that nobody counted turns up ahead of one that has an order to move.
#  up:  A ──(803)──(801?)──▶ B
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
  - {by: dispatcher, do: locate_train, train: "803", track: up, between: [A, B]}
  - {by: A, do: report_platforms, up: null, down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: order_move, train: "803", to: B}
  - {by: dispatcher, do: locate_train, train: "801", track: up, between: [A, B], order: ["803", "801"], expect: {other_alarms: [train_in_way]}}
  # The driver of 803 has stopped. Its order holds the platform until two people take it back.
  - {by: dispatcher, do: locate_train, train: "803", track: up, between: [A, B], order: ["803", "801"]}
  - {by: dispatcher, do: locate_train, train: "803", track: up, station: A, expect: {refusal: out_of_order}}
  - {by: dispatcher, do: cancel_move, train: "803", reason: 前方有车}
  - {by: dispatcher, as: second, do: countersign}
  - {by: dispatcher, do: acknowledge_alarm, train: "803"}
  - {by: dispatcher, do: order_move, train: "801", to: B, expect: {refusal: trains_unaccounted}}
  - {by: dispatcher, do: correct_count, trains_expected: 2, reason: 漏计801次}
  - {by: dispatcher, do: order_move, train: "803", to: B, expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: order_move, train: "801", to: B}
