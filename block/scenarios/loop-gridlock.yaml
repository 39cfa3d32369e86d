format: 1
title: A crowded loop
about: >-
  The spacing leaves no train on the loop able to move. An order reduces it, and another puts it
  back.
#  up:  A [801] ──▶ B ──▶ C [803] ──▶ D ──▶ A
line:
  code: T1
  name: 试验线
  loop: true
  rules: {spacing: two_sections}
  stations:
    - {code: A, name: 甲站, number: 1, distance_m: 1000}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
    - {code: D, name: 丁站, number: 4, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: D, trains_expected: 2}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: dispatcher, do: locate_train, train: "803", track: up, station: C}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: C, do: report_platforms, up: "803", down: null}
  - {by: D, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: D, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B], [B, C], [C, D], [D, A]]}
  - {by: A, do: admit_train, train: "805", track: down, expect: {refusal: not_yours}}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {refusal: line_not_clear}}
  - {by: C, do: request_block, train: "803", to: D}
  - {by: D, do: approve_block, train: "803", expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: change_spacing, spacing: one_station_two_sections, order_number: "102"}
  - {by: dispatcher, do: change_spacing, spacing: one_section, order_number: "103", expect: {refusal: spacing_needed}}
  - {by: D, do: approve_block, train: "803", expect: {record_number: "401"}}
  - {by: C, do: read_back, train: "803", record_number: "401"}
  - {by: C, do: issue_ticket, train: "803"}
  - {by: B, do: refuse_block, train: "801", reason: 803次先行}
  - {by: C, do: hand_ticket, train: "803"}
  - {by: C, do: report_departure, train: "803"}
  - {wait: 150}
  - {by: D, do: report_arrival, train: "803"}
  - {by: dispatcher, do: change_spacing, spacing: two_sections, order_number: "103"}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {wait: 150}
  - {by: B, do: report_arrival, train: "801"}
  # Over the section that closes the loop, the spacing reaches B.
  - {by: D, do: request_block, train: "803", to: A}
  - {by: A, do: approve_block, train: "803", expect: {refusal: line_not_clear}}
