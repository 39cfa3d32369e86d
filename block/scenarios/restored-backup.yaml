format: 1
title: A restored backup
about: >-
  The log has lost its end, in which 801 had a ticket. The train is located again, and neither a
  record number nor a ticket id repeats.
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
  - {wait: 600}
  - {by: supervisor, do: record_restore, made_at: "2026-03-02T14:00:00", tickets_after: 5000}
  - {by: supervisor, do: report_screen_ahead, post: A, seen_seq: 40, tickets_after: 5000, expect: {other_alarms: [screen_ahead]}}
  - {by: A, do: request_block, train: "801", to: B, expect: {refusal: not_in_force}}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "102", expect: {refusal: paper_number_missing}}
  - {by: A, do: state_paper_number, record_numbers: [], tickets_for: ["801"]}
  - {by: B, do: state_paper_number, record_numbers: ["201"]}
  - {by: dispatcher, do: start_block, order_number: "102", expect: {refusal: ticket_outstanding}}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A, retrieved: true}
  - {by: dispatcher, do: start_block, order_number: "102"}
  - {by: A, do: acknowledge_order, order_number: "102"}
  - {by: B, do: acknowledge_order, order_number: "102"}
  - {by: dispatcher, do: confirm_clear, from: A, to: B}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "202"}}
  - {by: A, do: read_back, train: "801", record_number: "202"}
  - {by: A, do: issue_ticket, train: "801", expect: {ticket: T1-5001}}
