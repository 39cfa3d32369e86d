format: 1
title: A mistaken report
about: >-
  A departure is reported for a train that has not left. It counts as in both places until it is
  located again.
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
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {by: A, do: withdraw_report, train: "801", report: arrival, reason: 误报, expect: {refusal: out_of_order}}
  - {by: B, do: withdraw_report, train: "801", report: departure, reason: 误报, expect: {refusal: not_yours}}
  - {by: A, do: withdraw_report, train: "801", report: departure, reason: 误报, expect: {other_alarms: [report_withdrawn]}}
  - {by: A, do: admit_train, train: "803", track: up, expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: confirm_clear, from: A, to: B, expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: relocate_train, train: "801", station: A, track: up, reason: 司机确认未动车, expect: {refusal: ticket_outstanding}}
  - {by: dispatcher, do: relocate_train, train: "801", station: A, track: up, retrieved: true, reason: 司机确认未动车}
  - {by: A, do: countersign}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "202"}}
  - {by: A, do: read_back, train: "801", record_number: "202"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {wait: 150}
  - {by: B, do: report_arrival, train: "801"}
  # The same for an arrival.
  - {by: B, do: withdraw_report, train: "801", report: arrival, reason: 尾部未进站, expect: {other_alarms: [report_withdrawn]}}
  - {by: B, do: release_train, train: "801", expect: {refusal: train_not_here}}
  - {by: dispatcher, do: confirm_clear, from: A, to: B, expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: relocate_train, train: "801", station: B, track: up, reason: 已整列到达}
  - {by: dispatcher, as: second, do: countersign}
  - {by: B, do: release_train, train: "801"}
