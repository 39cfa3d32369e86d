format: 1
title: A station whose tablet is dead
about: >-
  The dispatcher works the station over the telephone, under both names, until its officer signs
  on again.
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
  - {by: dispatcher, do: confirm_clear, from: A, to: B}
  - {by: A, do: request_block, train: "801", to: B}
  - {wait: 61, expect: {other_alarms: [unanswered]}}
  - {by: dispatcher, do: approve_block, train: "801", for_station: B, expect: {refusal: not_yours}}
  - {by: dispatcher, do: take_station, station: B, officer: 王芳}
  - {by: B, do: approve_block, train: "801", expect: {refusal: not_on_duty}}
  - {by: A, do: approve_block, train: "801", for_station: B, expect: {refusal: not_yours}}
  - {by: dispatcher, do: approve_block, train: "801", for_station: B, expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {wait: 301, expect: {other_alarms: [not_departed]}}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {wait: 150}
  - {by: dispatcher, do: report_arrival, train: "801", for_station: B, expect: {record_number: "202"}}
  - {by: B, do: sign_on, trains: ["801"]}
  - {by: dispatcher, do: release_train, train: "801", for_station: B, expect: {refusal: not_yours}}
  - {by: B, do: release_train, train: "801"}
