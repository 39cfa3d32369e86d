format: 1
title: Correcting the train log
about: >-
  A correction strikes the whole row through and adds a new one. Trains outside telephone block
  can be entered too.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: A, do: add_log_entry, train: "901", track: up, passing: true, departed_at: "2026-03-02T13:40", expect: {entry: E1}}
  - {by: A, do: add_log_entry, train: "903", track: up, arrived_at: "2026-03-02T14:30", expect: {refusal: out_of_order}}
  - {by: B, do: correct_log_entry, entry: E1, train: "910", reason: 车次写错, expect: {refusal: unknown_entry}}
  - {by: A, do: correct_log_entry, entry: E1, train: "910", reason: 车次写错, expect: {entry: E2}}
  - {by: A, do: correct_log_entry, entry: E1, train: "911", reason: 车次写错, expect: {refusal: unknown_entry}}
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
  - {wait: 200}
  # A report may carry the time observed, between the step before and now.
  - {by: B, do: report_arrival, train: "801", observed_at: "2026-03-02T13:59", expect: {refusal: out_of_order}}
  - {by: B, do: report_arrival, train: "801", observed_at: "2026-03-02T14:02:40"}
  - {by: B, do: correct_log_entry, entry: 1-in, arrived_at: "2026-03-02T14:02:50", reason: 时间写错, expect: {entry: E3}}
  # Correcting the log moves no train.
  - {by: A, do: request_block, train: "801", to: B, expect: {refusal: train_not_here}}
