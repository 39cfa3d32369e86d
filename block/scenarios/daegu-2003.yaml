format: 1
title: Daegu, 2003
about: >-
  The platform that 802 is running to is closed for a fire. An alarm names the train.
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
  - {by: dispatcher, do: confirm_sections_clear, sections: [[B, A]]}
  - {by: B, do: request_block, train: "802", to: A}
  - {by: A, do: approve_block, train: "802", expect: {record_number: "101"}}
  - {by: B, do: read_back, train: "802", record_number: "101"}
  - {by: B, do: issue_ticket, train: "802"}
  - {by: B, do: hand_ticket, train: "802"}
  - {by: B, do: report_departure, train: "802"}
  - {wait: 20}
  - {by: dispatcher, do: close_place, station: A, track: down, order_number: "102", reason: 站台火灾, expect: {other_alarms: [train_in_way]}}
