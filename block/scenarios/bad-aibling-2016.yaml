format: 1
title: A refusal taken for a fault
about: >-
  The slip behind Bad Aibling, 2016: a refusal is taken for a fault, and one person overrides it.
  This models the slip on a metro line. It is no reconstruction: stations, trains and times are
  invented.
#  A [801] ══ single track ══ [802] B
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
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B], [B, A]]}
  - {by: B, do: request_block, train: "802", to: A}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {by: A, do: approve_block, train: "802", expect: {refusal: line_not_clear}}
  # The slip: one way round the refusal after another.
  - {by: A, do: approve_block, train: "802", expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: approve_block, train: "802", expect: {refusal: not_yours}}
  - {by: B, do: issue_ticket, train: "802", expect: {refusal: out_of_order}}
  - {by: dispatcher, do: confirm_clear, from: B, to: A, expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: remove_train, train: "801", reason: 显示有误, expect: {refusal: out_of_order}}
  - {by: dispatcher, do: close_place, between: [A, B], track: up, order_number: "102", reason: 显示有误}
  - {by: dispatcher, do: reopen_place, between: [A, B], track: up, reason: 显示有误, expect: {refusal: line_not_clear}}
  # Putting 801 back at A would free the section, so it waits for a second person.
  - {by: dispatcher, do: relocate_train, train: "801", station: A, track: up, retrieved: true, reason: 显示有误, expect: {proposal: 1}}
  - {by: dispatcher, do: countersign, expect: {refusal: second_person_needed}}
  - {by: A, do: approve_block, train: "802", expect: {refusal: line_not_clear}}
  - {by: dispatcher, as: second, do: withdraw_proposal, proposal: 1}
  - {wait: 150}
  - {by: B, do: report_arrival, train: "801"}
  - {by: dispatcher, do: reopen_place, between: [A, B], track: up, reason: 801次已到达}
  - {by: dispatcher, as: second, do: countersign}
  - {by: A, do: approve_block, train: "802", expect: {record_number: "101"}}
