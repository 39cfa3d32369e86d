format: 1
title: A driver with a phone
about: >-
  The driver's report keeps a forgotten train from being left out of the working. The first ticket
  waits for the driver's read-back, and a wrong one is reported from the cab.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section, driver_reads_back: true}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: C, trains_expected: 0}
  - {by: driver, do: take_train, train: "801"}
  - {by: driver, do: report_position, station: A, track: up, expect: {refusal: not_yours}}
  - {by: dispatcher, do: confirm_driver, train: "801", driver: T1/driver}
  - {by: driver, do: report_position, station: A, track: up, expect: {irregular: false}}
  - {by: dispatcher, do: start_block, order_number: "101", expect: {refusal: trains_unaccounted}}
  - {by: dispatcher, do: correct_count, trains_expected: 1, reason: 司机报告}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: C, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B]]}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801"}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801", expect: {refusal: order_unacknowledged}}
  - {by: driver, do: read_order_back, order_number: "110", expect: {refusal: read_back_mismatch}}
  - {by: driver, do: read_order_back, order_number: "101"}
  - {by: A, do: issue_ticket, train: "801", expect: {ticket: T1-1}}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: driver, do: report_ticket_fault, train: "801", fault: wrong, expect: {other_alarms: [wrong_ticket]}}
  - {by: A, do: void_ticket, train: "801", reason: 错票, retrieved: true}
  - {by: A, do: issue_ticket, train: "801", expect: {ticket: T1-2}}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {wait: 180}
  - {by: B, do: report_arrival, train: "801", expect: {other_alarms: []}}
  - {by: driver, do: leave_train, train: "801"}
