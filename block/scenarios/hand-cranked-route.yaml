format: 1
title: A route set by hand
about: >-
  Two named people take a route sheet, set the red lamp and make the six steps at the points.
#  up:  A [801] ──W1─▶ B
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
      points:
        - {name: W1, track: up, end: down, leads_to: crossover}
        - {name: W2, track: down, end: down, leads_to: crossover}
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
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {refusal: route_not_ready}}
  - {by: B, do: open_route_sheet, platform: up, to: A, leader: 王芳, leader_grade: duty_officer, second: 王芳, expect: {refusal: second_person_needed}}
  - {by: B, do: open_route_sheet, platform: up, to: A, leader: 张磊, leader_grade: attendant, second: 李明, expect: {refusal: second_person_needed}}
  - {by: B, do: open_route_sheet, platform: up, to: A, leader: 王芳, leader_grade: duty_officer, second: 李明, expect: {sheet: 1, positions: {W1: normal}}}
  - {by: B, as: platform, do: abandon_route_sheet, reason: 未带钩锁器}
  - {by: B, do: approve_block, train: "801", expect: {refusal: route_not_ready}}
  - {by: B, do: open_route_sheet, platform: up, to: A, leader: 王芳, leader_grade: duty_officer, second: 李明, expect: {sheet: 2}}
  - {by: B, as: platform, do: work_points, points: W1, step: look, expect: {refusal: out_of_order}}
  - {by: B, as: platform, do: place_red_lamp}
  - {by: B, as: platform, do: work_points, points: W1, step: look}
  - {by: B, as: platform, do: work_points, points: W1, step: crank, expect: {refusal: out_of_order}}
  - {by: B, as: platform, do: work_points, points: W1, step: open}
  - {by: B, as: platform, do: work_points, points: W1, step: crank}
  - {by: B, as: platform, do: work_points, points: W1, step: confirm, position: reverse, gap_mm: 1, expect: {refusal: points_not_proved}}
  - {by: B, as: platform, do: work_points, points: W1, step: confirm, position: normal, gap_mm: 4, expect: {refusal: points_not_proved}}
  - {by: B, as: platform, do: work_points, points: W1, step: confirm, position: normal, gap_mm: 2}
  - {by: B, as: platform, do: close_route_sheet, expect: {refusal: out_of_order}}
  - {by: B, as: platform, do: work_points, points: W1, step: clamp}
  - {by: B, as: platform, do: work_points, points: W1, step: report}
  # The two are still on the track.
  - {by: B, do: approve_block, train: "801", expect: {refusal: line_not_clear}}
  - {by: B, as: platform, do: close_route_sheet}
  - {by: B, do: operate_points, points: W1, operation: set_reverse, expect: {refusal: points_locked}}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: B, do: open_route_sheet, platform: down, to: A, track: up, leader: 王芳, leader_grade: duty_officer, second: 李明, expect: {refusal: points_in_use}}
