format: 1
title: A train stranded on points
about: >-
  The points under the train are inspected, those ahead are secured, and it creeps off at 5 km/h.
#  up:  A ─(801 on W1)──W3─▶ B
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - code: A
      name: 甲站
      number: 1
      points:
        - {name: W1, track: up, end: up, leads_to: crossover}
        - {name: W2, track: down, end: up, leads_to: crossover}
    - code: B
      name: 乙站
      number: 2
      distance_m: 1000
      points:
        - {name: W3, track: up, end: down, leads_to: crossover}
        - {name: W4, track: down, end: down, leads_to: crossover}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 1}
  - {by: dispatcher, do: locate_train, train: "801", track: up, between: [A, B], on_points: [W2], expect: {refusal: unknown_place}}
  - {by: dispatcher, do: locate_train, train: "801", track: up, between: [A, B], on_points: [W1]}
  - {by: A, do: report_platforms, up: null, down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: order_move, train: "801", to: B, expect: {refusal: route_not_ready}}
  - {by: A, do: operate_points, points: W1, operation: set_normal, expect: {refusal: points_in_use}}
  - {by: A, do: inspect_points, points: W1, position: normal, checked_with: 甲站值班员, expect: {refusal: second_person_needed}}
  - {by: A, do: inspect_points, points: W1, position: normal, checked_with: 李明}
  - {by: dispatcher, do: order_move, train: "801", to: B, expect: {refusal: route_not_ready}}
  - {by: B, do: operate_points, points: W3, operation: set_normal}
  - {by: B, do: operate_points, points: W3, operation: lock}
  - {by: dispatcher, do: order_move, train: "801", to: B, expect: {speed_kmh: 5}}
  - {wait: 200}
  - {by: B, do: report_arrival, train: "801"}
  - {by: dispatcher, do: start_block, order_number: "101"}
