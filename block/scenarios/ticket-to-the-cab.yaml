format: 1
title: From the printer to the cab
about: >-
  Platform staff write the ticket, and its paper is spoilt. The reprint supersedes it, a good check
  is the hand-over, and a scan at the next station collects it.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section, platform_issues: true}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: C, trains_expected: 1}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: C, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B]]}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, as: platform, do: issue_ticket, train: "801", expect: {ticket: T1-1}}
  # This station has no printer of its own.
  - {by: A, do: print_ticket, train: "801", medium: printer, expect: {refusal: out_of_order}}
  - {by: A, do: print_ticket, train: "801", medium: tablet, expect: {copy_number: 1}}
  - {by: A, do: print_ticket, train: "801", medium: hand, expect: {copy_number: 2}}
  - {by: A, as: platform, do: fetch_ticket, train: "801"}
  - {by: A, as: platform, do: check_ticket, train: "801", from: A, to: B, ticket: T1-1, expect: {verdict: superseded}}
  - {by: A, as: platform, do: hand_ticket, train: "801", expect: {refusal: not_yours}}
  - {by: A, as: platform, do: check_ticket, train: "801", from: A, to: B, ticket: T1-1, copy_number: 2, expect: {verdict: right}}
  - {by: A, as: platform, do: hand_ticket, train: "801", ticket: T1-1}
  # The paper in the cab is never superseded.
  - {by: A, do: print_ticket, train: "801", medium: tablet, expect: {refusal: out_of_order}}
  - {by: A, do: report_departure, train: "801"}
  - {wait: 180}
  - {by: B, do: report_arrival, train: "801"}
  - {by: B, as: platform, do: collect_ticket, train: "801", ticket: T1-1, copy_number: 2, expect: {verdict: right}}
  - {by: B, as: platform, do: collect_ticket, train: "801", ticket: T1-1, copy_number: 2, expect: {refusal: out_of_order}}
