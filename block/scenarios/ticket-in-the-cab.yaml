format: 1
title: Ticket in the cab
about: >-
  The dispatcher returns to preparing while 801's driver holds a ticket for the single track. No new
  order is given until that ticket is collected.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000, single_track: true}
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
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B]]}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: dispatcher, do: return_to_preparing, trains_expected: 2, reason: 重新核对}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: dispatcher, do: locate_train, train: "802", track: down, station: B}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: "802"}
  - {by: A, do: state_paper_number, record_numbers: []}
  - {by: B, do: state_paper_number, record_numbers: ["201"]}
  - {by: dispatcher, do: start_block, order_number: "102", expect: {refusal: ticket_outstanding}}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A, retrieved: true}
  - {by: dispatcher, do: start_block, order_number: "102"}
