format: 1
title: A train sets back
about: >-
  By order, a train returns to the station that sent it. It has proved nothing, so the next is
  still a first train.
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
  - {by: dispatcher, do: order_set_back, train: "801", order_number: "102", expect: {refusal: out_of_order}}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {by: A, do: admit_train, train: "803", track: up}
  - {by: dispatcher, do: order_set_back, train: "801", order_number: "102", expect: {refusal: line_not_clear}}
  - {by: A, do: cancel_admission, train: "803", reason: 801次退回}
  - {by: dispatcher, do: order_set_back, train: "801", order_number: "102", expect: {speed_kmh: 25}}
  - {by: A, do: admit_train, train: "803", track: up, expect: {refusal: line_not_clear}}
  - {by: B, do: report_arrival, train: "801", expect: {refusal: not_yours}}
  - {wait: 60}
  - {by: A, do: report_arrival, train: "801", expect: {record_number: null}}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "202"}}
  - {by: A, do: read_back, train: "801", record_number: "202"}
  - {by: A, do: issue_ticket, train: "801", expect: {first_train: true, speed_kmh: 25}}
