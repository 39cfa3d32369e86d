format: 1
title: An authority given up too soon
about: >-
  The slip behind Aylesbury, 2007: an authority is given up while its train is still in the
  section. This models the slip on a metro line. It is no reconstruction: stations, trains and
  times are invented.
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
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  # The slip: the ticket and the block are given up with the train on its way.
  - {by: A, do: void_ticket, train: "801", reason: 司机交回, retrieved: true, expect: {refusal: out_of_order}}
  - {by: A, do: cancel_block, train: "801", reason: 司机交回, expect: {refusal: out_of_order}}
  - {by: dispatcher, do: cancel_move, train: "801", reason: 司机交回, expect: {refusal: out_of_order}}
  - {by: A, do: report_arrival, train: "801", expect: {refusal: not_yours}}
  - {by: B, do: request_block, train: "802", to: A, expect: {refusal: line_not_clear}}
  # An arrival reported too early is taken, but the running time gives it away.
  - {wait: 40}
  - {by: B, do: report_arrival, train: "801", expect: {alarms: [overspeed]}}
  - {by: B, do: withdraw_report, train: "801", report: arrival, reason: 列车尚未到达, expect: {other_alarms: [report_withdrawn]}}
  - {by: B, do: request_block, train: "802", to: A, expect: {refusal: line_not_clear}}
