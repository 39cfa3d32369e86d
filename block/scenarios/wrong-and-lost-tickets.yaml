format: 1
title: Wrong and lost tickets
about: >-
  Before departure a ticket is voided and written again. After it the fault is recorded, and the
  dispatcher is told.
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
  - {by: dispatcher, do: declare_failure, from: A, to: C, trains_expected: 1}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: C, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B], [B, C]]}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: issue_ticket, train: "801", expect: {refusal: out_of_order}}
  - {by: A, do: void_ticket, train: "801", reason: 污损}
  - {by: A, do: issue_ticket, train: "801", expect: {ticket: T1-2, record_number: "201"}}
  - {by: A, do: hand_ticket, train: "801", ticket: T1-1, expect: {refusal: wrong_ticket}}
  - {by: A, do: hand_ticket, train: "801", ticket: T1-2}
  # A lost ticket cannot be retrieved, so voiding it takes a second person.
  - {by: A, do: void_ticket, train: "801", reason: 遗失, expect: {refusal: ticket_outstanding}}
  - {by: A, do: void_lost_ticket, train: "801", reason: 遗失}
  - {by: A, do: issue_ticket, train: "801", expect: {refusal: out_of_order}}
  - {by: dispatcher, do: countersign}
  - {by: A, do: issue_ticket, train: "801", expect: {ticket: T1-3}}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {wait: 150}
  - {by: B, do: report_arrival, train: "801", ticket_fault: lost, expect: {other_alarms: [lost_ticket]}}
  - {by: B, do: request_block, train: "801", to: C}
  - {by: C, do: approve_block, train: "801", expect: {record_number: "301"}}
  - {by: B, do: read_back, train: "801", record_number: "301"}
  - {by: B, do: issue_ticket, train: "801"}
  - {by: B, do: hand_ticket, train: "801"}
  - {by: B, do: report_departure, train: "801"}
  - {by: dispatcher, do: report_ticket_fault, train: "801", fault: wrong, expect: {other_alarms: [wrong_ticket]}}
  - {by: B, do: void_ticket, train: "801", reason: 错票, retrieved: true, expect: {refusal: out_of_order}}
  - {wait: 200}
  - {by: C, do: report_arrival, train: "801", expect: {other_alarms: []}}
  - {by: dispatcher, do: acknowledge_alarm, train: "801"}
