format: 1
title: A shunted train forgotten across a change of shift
about: >-
  The slip behind Quintinshill, 1915: a train is shunted, the shift changes, and the train is
  forgotten. This models the slip on a metro line. It is no reconstruction: stations, trains and
  times are invented.
#  up:    A ──▶ B [801] ──▶ C        801 goes through siding Z to B's down platform
#  down:  A ◀── B ◀── [802] C
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - code: B
      name: 乙站
      number: 2
      distance_m: 1000
      sidings: [{code: Z, end: down}]
      points:
        - {name: W1, track: up, end: down, leads_to: Z}
        - {name: W2, track: down, end: down, leads_to: Z}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: C, trains_expected: 2}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: B}
  - {by: dispatcher, do: locate_train, train: "802", track: down, station: C}
  - {by: A, do: report_platforms, up: null, down: null}
  - {by: B, do: report_platforms, up: "801", down: null}
  - {by: C, do: report_platforms, up: null, down: "802"}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_clear, from: C, to: B}
  - {by: B, do: operate_points, points: W1, operation: set_reverse}
  - {by: B, do: operate_points, points: W1, operation: lock}
  - {by: B, do: shunt_train, train: "801", to: Z}
  - {by: B, do: report_arrival, train: "801"}
  - {by: B, do: operate_points, points: W2, operation: set_reverse}
  - {by: B, do: operate_points, points: W2, operation: lock}
  - {by: B, do: shunt_train, train: "801", to: down}
  - {by: B, do: report_arrival, train: "801"}
  # The slip: the relief takes over an empty station, and the other track is offered a train.
  - {by: B, as: second, do: sign_on, expect: {refusal: handover_mismatch}}
  - {by: C, do: request_block, train: "802", to: B, expect: {refusal: line_not_clear}}
  - {by: B, as: second, do: sign_on, trains: ["801"]}
  - {by: C, do: request_block, train: "802", to: B, expect: {refusal: line_not_clear}}
  - {by: B, as: second, do: approve_block, train: "802", expect: {refusal: out_of_order}}
