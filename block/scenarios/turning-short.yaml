format: 1
title: Turning short
about: >-
  The line beyond B is closed. A train turns in B's siding, and the closure and a clamp stay when
  signalling returns.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000, sidings: [{code: Z1, end: up}], points: [{name: W1, track: up, end: up, leads_to: Z1}]}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: C, trains_expected: 1}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: B}
  - {by: A, do: report_platforms, up: null, down: null}
  - {by: B, do: report_platforms, up: "801", down: null}
  - {by: C, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_clear, from: A, to: B}
  - {by: dispatcher, do: close_place, between: [B, C], track: up, order_number: "102", reason: 区间积水}
  - {by: B, do: open_route_sheet, platform: up, to: Z1, leader: 张三, leader_grade: duty_officer, second: 李四}
  - {by: B, do: place_red_lamp}
  - {by: B, do: work_points, points: W1, step: look}
  - {by: B, do: work_points, points: W1, step: open}
  - {by: B, do: work_points, points: W1, step: crank}
  - {by: B, do: work_points, points: W1, step: confirm, position: reverse, gap_mm: 1}
  - {by: B, do: work_points, points: W1, step: clamp}
  - {by: B, do: work_points, points: W1, step: report}
  - {by: B, do: close_route_sheet}
  - {by: B, do: shunt_train, train: "801", to: Z1, expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: state_clear_of_points, between: [B, C], track: up, at: B, reason: 积水在区间中部}
  - {by: dispatcher, as: second, do: countersign}
  - {by: B, do: shunt_train, train: "801", to: Z1, expect: {speed_kmh: 15}}
  - {wait: 60}
  - {by: B, do: report_arrival, train: "801"}
  - {by: dispatcher, do: end_block, order_number: "103"}
  - {by: dispatcher, do: restore_signalling, staying: ["section:B:C:up"], expect: {refusal: points_locked}}
  - {by: dispatcher, do: restore_signalling, staying: ["section:B:C:up", "B:W1"]}
  - {by: B, do: remove_clamp, points: W1}
