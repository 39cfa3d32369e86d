format: 1
title: A ticket with no consent behind it
about: >-
  The slip behind Romney, 2019: a ticket is written although the station ahead has not agreed.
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
  # The slip: a ticket with no request, then with no answer, then with A's own consent.
  - {by: A, do: issue_ticket, train: "801", expect: {refusal: out_of_order}}
  - {by: A, do: request_block, train: "801", to: B}
  - {wait: 61, expect: {other_alarms: [unanswered]}}
  - {by: A, do: issue_ticket, train: "801", expect: {refusal: out_of_order}}
  - {by: A, do: read_back, train: "801", record_number: "201", expect: {refusal: out_of_order}}
  - {by: A, do: approve_block, train: "801", expect: {refusal: not_yours}}
  - {by: B, do: refuse_block, train: "801", reason: 802次先行}
  - {by: A, do: issue_ticket, train: "801", expect: {refusal: out_of_order}}
  - {by: B, do: request_block, train: "802", to: A}
  - {by: A, do: approve_block, train: "802", expect: {record_number: "101"}}
  - {by: B, do: read_back, train: "802", record_number: "101"}
  - {by: B, do: issue_ticket, train: "802"}
  # Should 801 leave on a paper ticket all the same, the report stops 802.
  - {by: A, as: platform, do: report_irregular_move, train: "801", between: [A, B], track: up, expect: {other_alarms: [irregular_move], alarms: [section_check]}}
  - {by: B, do: hand_ticket, train: "802", expect: {refusal: stopped}}
