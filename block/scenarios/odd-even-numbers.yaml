format: 1
title: Even numbers up, odd numbers down
about: >-
  Each station keeps one series for each track, so two stations can give the same number.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section, numbering: odd_even}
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
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B], [B, A]]}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "2"}}
  - {by: A, do: read_back, train: "801", record_number: "2"}
  # A cancellation takes its number from the sender's series.
  - {by: A, do: cancel_block, train: "801", reason: 误办, expect: {record_number: "2"}}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "4"}}
  - {by: A, do: read_back, train: "801", record_number: "4"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {by: B, do: request_block, train: "802", to: A}
  - {by: A, do: approve_block, train: "802", expect: {record_number: "1"}}
  - {by: B, do: read_back, train: "802", record_number: "1"}
  - {by: B, do: issue_ticket, train: "802"}
  - {by: B, do: hand_ticket, train: "802"}
  - {by: B, do: report_departure, train: "802"}
  - {wait: 150}
  - {by: B, do: report_arrival, train: "801", expect: {record_number: "6"}}
  - {by: A, do: report_arrival, train: "802", expect: {record_number: "3"}}
