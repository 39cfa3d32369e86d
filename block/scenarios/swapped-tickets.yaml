format: 1
title: Swapped tickets
about: >-
  Two trains leave one station, each with the other's ticket. The first scan on arrival finds it,
  and stops the zone.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000, printer: "escpos://printer.example:9100"}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: C, trains_expected: 2}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: B}
  - {by: dispatcher, do: locate_train, train: "802", track: down, station: B}
  - {by: A, do: report_platforms, up: null, down: null}
  - {by: B, do: report_platforms, up: "801", down: "802"}
  - {by: C, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[B, C], [B, A]]}
  - {by: B, do: request_block, train: "801", to: C}
  - {by: C, do: approve_block, train: "801"}
  - {by: B, do: read_back, train: "801", record_number: "301"}
  - {by: B, do: issue_ticket, train: "801", expect: {ticket: T1-1}}
  - {by: supervisor, do: report_printing, station: B, ticket: T1-1, copy_number: 1, outcome: printed}
  - {by: B, do: request_block, train: "802", to: A}
  - {by: A, do: approve_block, train: "802"}
  - {by: B, do: read_back, train: "802", record_number: "101"}
  - {by: B, do: issue_ticket, train: "802", expect: {ticket: T1-2}}
  # Neither is checked at the cab.
  - {by: B, do: hand_ticket, train: "801"}
  - {by: B, do: hand_ticket, train: "802"}
  - {by: B, do: report_departure, train: "801"}
  - {by: B, do: report_departure, train: "802"}
  - {wait: 180}
  - {by: C, as: platform, do: collect_ticket, train: "801", ticket: T1-2, expect: {verdict: other_train, other_alarms: [wrong_ticket]}}
  - {by: C, do: report_arrival, train: "801", ticket_fault: wrong}
  - {by: A, do: report_arrival, train: "802", ticket_fault: wrong}
  - {by: dispatcher, do: resume_working}
