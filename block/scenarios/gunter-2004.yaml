format: 1
title: Gunter, 2004
about: >-
  803 is reported in after 20 s: another train was taken for it. The section is not given away.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000, single_track: true}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 2}
  - {by: dispatcher, do: locate_train, train: "803", track: up, station: A}
  - {by: dispatcher, do: locate_train, train: "802", track: down, station: B}
  - {by: A, do: report_platforms, up: "803", down: null}
  - {by: B, do: report_platforms, up: null, down: "802"}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B], [B, A]]}
  - {by: A, do: request_block, train: "803", to: B}
  - {by: B, do: approve_block, train: "803", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "803", record_number: "201"}
  - {by: A, do: issue_ticket, train: "803"}
  - {by: A, do: hand_ticket, train: "803"}
  - {by: A, do: report_departure, train: "803"}
  - {wait: 20}
  - {by: B, do: report_arrival, train: "803", expect: {alarms: [overspeed]}}
  - {by: B, do: request_block, train: "802", to: A, expect: {refusal: line_not_clear}}
