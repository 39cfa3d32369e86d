format: 1
title: Observed time when clocks go back
about: >-
  In the repeated hour at the end of summer time, a true observed time is taken.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section, time_zone: Europe/London}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
start: "2026-10-25T01:30:00+00:00"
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
  - {wait: 60}
  - {by: A, do: report_departure, train: "801", observed_at: "2026-10-25T01:30:20"}
