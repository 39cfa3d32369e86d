format: 1
title: Penryn, 2019
about: >-
  Clamped points may have moved. They count as unsecured, and can be worked again.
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
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B]]}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {refusal: route_not_ready}}
  - {by: B, do: open_route_sheet, platform: up, to: A, leader: 值班站长, leader_grade: duty_officer, second: 站务员}
  - {by: B, do: place_red_lamp}
  - {by: B, do: work_points, points: W1, step: look}
  - {by: B, do: work_points, points: W1, step: open}
  - {by: B, do: work_points, points: W1, step: crank}
  - {by: B, do: work_points, points: W1, step: confirm, position: normal, gap_mm: 1}
  - {by: B, do: work_points, points: W1, step: clamp, locked: true}
  - {by: B, do: work_points, points: W1, step: report}
  - {by: B, do: close_route_sheet}
  - {by: B, do: report_points_doubtful, points: W1, reason: 钩锁器松脱}
  - {by: B, do: approve_block, train: "801", expect: {refusal: route_not_ready}}
  - {by: B, do: open_route_sheet, platform: up, to: A, leader: 值班站长, leader_grade: duty_officer, second: 站务员}
  - {by: B, do: approve_block, train: "801", expect: {refusal: line_not_clear}}
