format: 1
title: Several trains in one section
about: >-
  Stranded trains go to the platforms in their stated order, and never past each other.
#  up:  A ──(803)──(801)──▶ B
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
  - {by: dispatcher, do: locate_train, train: "801", track: up, between: [A, B]}
  - {by: dispatcher, do: order_move, train: "801", to: B, expect: {refusal: trains_unaccounted}}
  - {by: dispatcher, do: locate_train, train: "803", track: up, between: [A, B]}
  # With no order stated, either may be in the other's way.
  - {by: dispatcher, do: order_move, train: "801", to: B, expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: locate_train, train: "803", track: up, between: [A, B], order: ["803", "801"]}
  - {by: dispatcher, do: order_move, train: "801", to: B, expect: {refusal: stations_disagree}}
  - {by: A, do: report_platforms, up: null, down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: order_move, train: "803", to: B, expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: order_move, train: "801", to: B, expect: {speed_kmh: 25}}
  - {by: dispatcher, do: order_move, train: "803", to: A}
  - {wait: 90}
  - {by: B, do: report_arrival, train: "801", expect: {record_number: null}}
  - {by: dispatcher, do: start_block, order_number: "101", expect: {refusal: train_in_section}}
  - {by: A, do: report_arrival, train: "803"}
  - {by: dispatcher, do: start_block, order_number: "101"}
