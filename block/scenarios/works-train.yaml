format: 1
title: A works train
about: >-
  One train goes into a closed section. Once it is known to stand, people may work there; then it
  comes out.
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
  - {by: dispatcher, do: confirm_clear, from: A, to: B}
  - {by: dispatcher, do: close_place, between: [A, B], track: up, order_number: "102", reason: 断轨}
  - {by: dispatcher, do: order_works_train, train: "801", to: B, order_number: "103", expect: {speed_kmh: 25}}
  - {by: A, do: report_departure, train: "801"}
  - {wait: 90}
  - {by: dispatcher, do: allow_on_track, between: [A, B], track: up, name: 工班, reason: 换轨, expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: relocate_train, train: "801", between: [A, B], track: up, reason: 已到作业地点}
  - {by: dispatcher, as: second, do: countersign}
  - {by: dispatcher, do: allow_on_track, between: [A, B], track: up, name: 工班, reason: 换轨}
  - {by: dispatcher, do: order_move, train: "801", to: A, expect: {refusal: line_not_clear}}
  - {by: A, do: report_off_track, party: 1}
  - {by: dispatcher, do: order_move, train: "801", to: A, expect: {speed_reasons: [ordered, set_back]}}
  - {wait: 90}
  - {by: A, do: report_arrival, train: "801"}
