format: 1
title: Jiaoji, 2008
about: >-
  A temporary restriction of 15 km/h is on the ticket, and supervision checks it.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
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
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {wait: 160}
  - {by: B, do: report_arrival, train: "801"}
  - {by: B, do: release_train, train: "801"}
  - {by: A, do: admit_train, train: "803", track: up}
  - {by: A, do: report_arrival, train: "803"}
  - {by: dispatcher, do: restrict_speed, from: A, to: B, track: up, speed_kmh: 15, order_number: "102", reason: 施工}
  - {by: A, do: acknowledge_order, order_number: "102"}
  - {by: A, do: request_block, train: "803", to: B}
  - {by: B, do: approve_block, train: "803", expect: {record_number: "203"}}
  - {by: A, do: read_back, train: "803", record_number: "203"}
  - {by: A, do: issue_ticket, train: "803", expect: {speed_kmh: 15}}
  - {by: A, do: hand_ticket, train: "803"}
  - {by: A, do: report_departure, train: "803"}
  - {wait: 90}
  - {by: B, do: report_arrival, train: "803", expect: {alarms: [overspeed]}}
