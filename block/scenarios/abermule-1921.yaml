format: 1
title: A ticket for the wrong section
about: >-
  The slip behind Abermule, 1921: a driver is given the authority for the wrong section. This
  models the slip on a metro line. It is no reconstruction: stations, trains and times are
  invented.
#  A [801] ══ single track ══ B ══ single track ══ [802] C
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000, single_track: true}
    - {code: C, name: 丙站, number: 3, distance_m: 1000, single_track: true}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: C, trains_expected: 2}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: dispatcher, do: locate_train, train: "802", track: down, station: C}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: C, do: report_platforms, up: null, down: "802"}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B], [B, C], [C, B]]}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {wait: 150}
  - {by: B, do: report_arrival, train: "801"}
  - {by: C, do: request_block, train: "802", to: B}
  - {by: B, do: approve_block, train: "802", expect: {record_number: "203"}}
  - {by: C, do: read_back, train: "802", record_number: "203"}
  - {by: C, do: issue_ticket, train: "802"}
  - {by: C, do: hand_ticket, train: "802"}
  - {by: C, do: report_departure, train: "802"}
  # The slip: the ticket from A to B goes back to the driver, as if it were for B to C.
  - {by: B, do: hand_ticket, train: "801", ticket: T1-1, expect: {refusal: out_of_order}}
  - {by: B, do: report_departure, train: "801", expect: {refusal: out_of_order}}
  - {by: B, do: request_block, train: "801", to: C, expect: {refusal: line_not_clear}}
  - {wait: 150}
  - {by: B, do: report_arrival, train: "802"}
  - {by: B, do: request_block, train: "801", to: C}
  - {by: C, do: approve_block, train: "801", expect: {record_number: "301"}}
  - {by: B, do: read_back, train: "801", record_number: "301"}
  - {by: B, do: issue_ticket, train: "801"}
  # Nor will the ticket that 802 has just given up do.
  - {by: B, do: hand_ticket, train: "801", ticket: T1-2, expect: {refusal: wrong_ticket}}
  - {by: B, do: hand_ticket, train: "801", ticket: T1-3}
