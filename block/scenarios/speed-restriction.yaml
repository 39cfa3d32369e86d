format: 1
title: A restriction comes and goes
about: >-
  A ticket that was written before the restriction is not handed over, and a driver who has one is
  named.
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
  - {by: B, do: approve_block, train: "801"}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801", expect: {speed_kmh: 25, speed_reasons: [first_train]}}
  - {by: dispatcher, do: restrict_speed, from: A, to: B, speed_kmh: 20, order_number: "102", reason: 积水, expect: {restriction: 1, other_alarms: []}}
  - {by: A, do: hand_ticket, train: "801", expect: {refusal: wrong_ticket}}
  - {by: A, do: void_ticket, train: "801", reason: 限速变更}
  - {by: A, do: issue_ticket, train: "801", expect: {speed_kmh: 20, speed_reasons: [temporary]}}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: dispatcher, do: restrict_speed, from: A, to: B, track: up, speed_kmh: 15, order_number: "103", reason: 水位上涨, expect: {other_alarms: [speed_not_told]}}
  - {by: A, do: report_departure, train: "801"}
  - {wait: 220}
  - {by: B, do: report_arrival, train: "801", expect: {alarms: []}}
  - {by: dispatcher, do: lift_restriction, restriction: 2, order_number: "104"}
