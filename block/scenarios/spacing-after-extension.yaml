format: 1
title: Spacing after extension
about: >-
  801 is approved to the zone's edge. The zone then grows over a train within its spacing.
line:
  code: T1
  name: 试验线
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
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
  - {by: dispatcher, do: extend_working, to: C, trains_expected: 1}
  - {by: dispatcher, do: locate_train, train: "799", station: C, track: up}
  - {by: C, do: report_platforms, up: "799", down: null}
  - {by: dispatcher, do: start_block, order_number: "102"}
  - {by: A, do: acknowledge_order, order_number: "102"}
  - {by: A, do: issue_ticket, train: "801", expect: {refusal: line_not_clear}}
