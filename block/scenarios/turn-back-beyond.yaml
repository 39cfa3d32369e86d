format: 1
title: Turning back beyond the platform
about: >-
  At the terminus a train runs into the siding, and out of it to the other platform under a new
  number.
#  up:    A [803] ──▶ B [801] ─W1─┐
#  down:  A ◀── [802] B ◀─────W2─┴─ Z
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
      sidings: [{code: Z, name: 折返线, end: up}]
      points:
        - {name: W1, track: up, end: up, leads_to: Z}
        - {name: W2, track: down, end: up, leads_to: Z}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 3}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: B}
  - {by: dispatcher, do: locate_train, train: "802", track: down, station: B}
  - {by: dispatcher, do: locate_train, train: "803", track: up, station: A}
  - {by: A, do: report_platforms, up: "803", down: null}
  - {by: B, do: report_platforms, up: "801", down: "802"}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B], [B, A]]}
  - {by: B, do: release_train, train: "801", expect: {refusal: not_yours}}
  - {by: B, do: shunt_train, train: "801", to: down, expect: {refusal: no_route}}
  - {by: B, do: shunt_train, train: "801", to: Z, expect: {refusal: route_not_ready}}
  - {by: B, do: open_route_sheet, platform: up, to: Z, leader: 王芳, leader_grade: duty_officer, second: 李明}
  - {by: B, as: platform, do: place_red_lamp}
  # At a turn-back the clamp is hung on unlocked.
  - {by: B, as: platform, do: work_points, points: W1, step: look}
  - {by: B, as: platform, do: work_points, points: W1, step: open}
  - {by: B, as: platform, do: work_points, points: W1, step: crank}
  - {by: B, as: platform, do: work_points, points: W1, step: confirm, position: reverse, gap_mm: 1}
  - {by: B, as: platform, do: work_points, points: W1, step: clamp, locked: false}
  - {by: B, as: platform, do: work_points, points: W1, step: report}
  - {by: B, as: platform, do: close_route_sheet}
  - {by: B, do: shunt_train, train: "801", to: Z}
  # The platform is free only when the train is reported in the siding.
  - {by: A, do: request_block, train: "803", to: B, expect: {refusal: line_not_clear}}
  - {by: B, do: report_arrival, train: "801", expect: {record_number: null}}
  - {by: A, do: request_block, train: "803", to: B}
  - {by: B, do: renumber_train, train: "801", new_train: "804"}
  - {by: B, do: operate_points, points: W2, operation: set_reverse}
  - {by: B, do: operate_points, points: W2, operation: lock}
  - {by: B, do: shunt_train, train: "804", to: down, expect: {refusal: line_not_clear}}
  - {by: B, do: request_block, train: "802", to: A}
  - {by: A, do: approve_block, train: "802", expect: {record_number: "101"}}
  - {by: B, do: read_back, train: "802", record_number: "101"}
  - {by: B, do: issue_ticket, train: "802"}
  - {by: B, do: hand_ticket, train: "802"}
  - {by: B, do: report_departure, train: "802"}
  - {by: B, do: shunt_train, train: "804", to: down}
  - {by: B, do: report_arrival, train: "804"}
  - {wait: 150}
  - {by: A, do: report_arrival, train: "802"}
  - {by: A, do: release_train, train: "802"}
  - {by: B, do: request_block, train: "804", to: A}
  - {by: A, do: approve_block, train: "804", expect: {record_number: "103"}}
  - {by: B, do: read_back, train: "804", record_number: "103"}
  - {by: B, do: issue_ticket, train: "804", expect: {reverse: false, first_train: false, speed_kmh: 45}}
