format: 1
title: Over midnight
about: >-
  The series starts again, skipping a number that a live block still carries. A ticket bears the
  date of its approval.
#  up:    A [801] ──▶ B ──▶ C
#  down:  A ◀── B ◀── [802] C
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
start: "2026-03-02T23:59:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: C, trains_expected: 2}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: dispatcher, do: locate_train, train: "802", track: down, station: C}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: C, do: report_platforms, up: null, down: "802"}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B], [C, B]]}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {wait: 90}
  - {by: A, do: issue_ticket, train: "801", expect: {date: "2026-03-02"}}
  - {by: C, do: request_block, train: "802", to: B}
  - {by: B, do: approve_block, train: "802", expect: {record_number: "202"}}
  - {by: C, do: read_back, train: "802", record_number: "202"}
  - {by: C, do: issue_ticket, train: "802", expect: {date: "2026-03-03"}}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {wait: 150}
  - {by: B, do: report_arrival, train: "801", expect: {record_number: "203"}}
