format: 1
title: Stranded on crossover
about: >-
  The failure finds 801 halfway over a crossover. It can be ordered on, the way that the points lie.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000, points: [{name: W1, track: up, end: down, leads_to: crossover}, {name: W2, track: down, end: down, leads_to: crossover}]}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 1}
  - {by: dispatcher, do: locate_train, train: "801", between: [A, B], track: up, on_points: [W1]}
  - {by: A, do: report_platforms, up: null, down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: B, do: inspect_points, points: W1, position: reverse, checked_with: 站务员}
  - {by: B, do: operate_points, points: W2, operation: set_reverse}
  - {by: B, do: operate_points, points: W2, operation: lock}
  - {by: B, do: operate_points, points: W1, operation: set_normal, expect: {refusal: points_in_use}}
  - {by: dispatcher, do: order_move, train: "801", to: B, expect: {speed_kmh: 5}}
