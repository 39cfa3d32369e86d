format: 1
title: Wrong line from crossover
about: >-
  Single-line working: 801 leaves A's up platform over the crossover, and runs up the down track.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1, points: [{name: W1, track: up, end: up, leads_to: crossover}, {name: W2, track: down, end: up, leads_to: crossover}]}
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
  - {by: A, do: request_block, train: "801", to: B, track: down, expect: {refusal: reverse_unauthorised}}
  - {by: dispatcher, do: authorise_reverse, train: "801", to: B, track: down, order_number: "102"}
  - {by: A, do: request_block, train: "801", to: B, track: down}
