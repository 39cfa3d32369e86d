format: 1
title: Backing out
about: >-
  802 is sent back along the up track, and leaves the zone the way that it came in.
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
  - {by: dispatcher, do: declare_failure, from: B, to: C, trains_expected: 1}
  - {by: dispatcher, do: locate_train, train: "802", track: up, station: C}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: C, do: report_platforms, up: "802", down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: authorise_reverse, train: "802", to: B, order_number: "102"}
  - {by: C, do: request_block, train: "802", to: B}
  - {by: B, do: approve_block, train: "802", expect: {record_number: "201"}}
  - {by: C, do: read_back, train: "802", record_number: "201"}
  - {by: C, do: issue_ticket, train: "802"}
  - {by: C, do: hand_ticket, train: "802"}
  - {by: C, do: report_departure, train: "802"}
  - {wait: 160}
  - {by: B, do: report_arrival, train: "802"}
  - {by: dispatcher, do: authorise_reverse, train: "802", to: A, order_number: "103"}
  - {by: B, do: release_train, train: "802"}
