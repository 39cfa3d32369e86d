format: 1
title: A train with no authority
about: >-
  Anyone may report it. The place is occupied, the ticket that it conflicts with is recalled, and
  the zone stops.
#  up:  A [801] ──▶ B ──▶ C [803]        803 rolls back to B
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: C, trains_expected: 2}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: dispatcher, do: locate_train, train: "803", track: up, station: C}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: C, do: report_platforms, up: "803", down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_clear, from: A, to: B}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: driver, do: report_irregular_move, train: "803", station: B, track: up, reason: 列车后溜, expect: {other_alarms: [irregular_move], alarms: [section_check]}}
  - {by: A, do: hand_ticket, train: "801", expect: {refusal: stopped}}
  - {by: dispatcher, do: resume_working, expect: {refusal: position_unknown}}
  - {by: A, do: void_ticket, train: "801", reason: 追回}
  - {by: A, do: cancel_block, train: "801", reason: 追回, expect: {record_number: "101"}}
  - {by: dispatcher, do: relocate_train, train: "803", station: B, track: up, reason: 司机确认停稳}
  - {by: dispatcher, as: second, do: countersign}
  - {by: dispatcher, do: acknowledge_alarm, train: "803"}
  # Supervision closed the platform, which two trains had a claim on.
  - {by: dispatcher, do: reopen_place, station: B, track: up, reason: 闭塞已取消}
  - {by: dispatcher, as: second, do: countersign}
  - {by: dispatcher, do: resume_working}
  - {by: A, do: request_block, train: "801", to: B, expect: {refusal: line_not_clear}}
