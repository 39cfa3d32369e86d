format: 1
title: Stop all
about: >-
  One action stops every new authority. Reports are still taken, and only the dispatcher resumes.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 2}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: dispatcher, do: locate_train, train: "802", track: down, station: B}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: "802"}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B], [B, A]]}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {by: B, do: request_block, train: "802", to: A}
  - {by: A, do: approve_block, train: "802", expect: {record_number: "101"}}
  - {by: B, do: read_back, train: "802", record_number: "101"}
  - {by: B, do: issue_ticket, train: "802"}
  - {by: B, as: platform, do: stop_all, reason: 有人落轨, expect: {other_alarms: [stop_all]}}
  - {by: B, do: hand_ticket, train: "802", expect: {refusal: stopped}}
  - {by: A, do: admit_train, train: "803", track: up, expect: {refusal: stopped}}
  - {wait: 150}
  - {by: B, do: report_arrival, train: "801", expect: {record_number: "202"}}
  - {by: B, do: resume_working, expect: {refusal: not_yours}}
  - {by: dispatcher, do: acknowledge_alarm, alarm: 1}
  - {by: B, do: hand_ticket, train: "802", expect: {refusal: stopped}}
  - {by: dispatcher, do: resume_working, reason: 人员已出清}
  - {by: B, do: hand_ticket, train: "802"}
