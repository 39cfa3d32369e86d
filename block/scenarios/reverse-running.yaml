format: 1
title: Against the track's direction
about: >-
  One order allows one train one run in reverse, under whatever number.
#  up:  A ──▶ B ──▶ C [801]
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
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: C}
  - {by: A, do: report_platforms, up: null, down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: C, do: report_platforms, up: "801", down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: C, do: request_block, train: "801", to: B, expect: {refusal: reverse_unauthorised}}
  - {by: dispatcher, do: authorise_reverse, train: "801", to: A, order_number: "102", expect: {refusal: not_neighbour}}
  - {by: dispatcher, do: authorise_reverse, train: "801", to: B, order_number: "102"}
  - {by: C, do: renumber_train, train: "801", new_train: "802"}
  # The order stands in for the dispatcher's confirmation of the section.
  - {by: C, do: request_block, train: "802", to: B}
  - {by: B, do: approve_block, train: "802", expect: {record_number: "201"}}
  - {by: C, do: read_back, train: "802", record_number: "201"}
  - {by: C, do: issue_ticket, train: "802", expect: {reverse: true, first_train: true, speed_kmh: 25, order_number: "101"}}
  - {by: C, do: hand_ticket, train: "802"}
  - {by: C, do: report_departure, train: "802"}
  - {wait: 150}
  - {by: B, do: report_arrival, train: "802"}
  - {by: B, do: request_block, train: "802", to: A, expect: {refusal: reverse_unauthorised}}
  - {by: dispatcher, do: authorise_reverse, train: "802", to: C, order_number: "103", expect: {refusal: out_of_order}}
