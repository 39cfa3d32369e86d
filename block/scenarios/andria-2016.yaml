format: 1
title: A train that has not arrived, and one taken for another
about: >-
  The slips behind Andria, 2016: a block is asked for a train that has not arrived, and one train
  is taken for another with a like number. This models the slip on a metro line. It is no
  reconstruction: stations, trains and times are invented.
#  up:    A [1021] ──▶ B ══ single track ══ C
#  down:  A ◀── [1016] B ══ single track ══ [1061] C
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
    - {code: C, name: 丙站, number: 3, distance_m: 1000, single_track: true}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: C, trains_expected: 3}
  - {by: dispatcher, do: locate_train, train: "1021", track: up, station: A}
  - {by: dispatcher, do: locate_train, train: "1016", track: down, station: B}
  - {by: dispatcher, do: locate_train, train: "1061", track: down, station: C}
  - {by: A, do: report_platforms, up: "1021", down: null}
  - {by: B, do: report_platforms, up: null, down: "1016"}
  - {by: C, do: report_platforms, up: null, down: "1061"}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B], [B, C], [C, B], [B, A]]}
  - {by: B, do: request_block, train: "1016", to: A}
  - {by: A, do: approve_block, train: "1016", expect: {record_number: "101"}}
  - {by: B, do: read_back, train: "1016", record_number: "101"}
  - {by: B, do: issue_ticket, train: "1016"}
  - {by: B, do: hand_ticket, train: "1016"}
  - {by: B, do: report_departure, train: "1016"}
  - {by: A, do: request_block, train: "1021", to: B}
  - {by: B, do: approve_block, train: "1021", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "1021", record_number: "201"}
  - {by: A, do: issue_ticket, train: "1021"}
  - {by: A, do: hand_ticket, train: "1021"}
  - {by: A, do: report_departure, train: "1021"}
  # First slip: B seeks the single track for a train that is still on its way.
  - {by: B, do: request_block, train: "1021", to: C, expect: {refusal: train_not_here}}
  - {by: C, do: request_block, train: "1061", to: B}
  - {by: B, do: approve_block, train: "1061", expect: {record_number: "202"}}
  - {by: C, do: read_back, train: "1061", record_number: "202"}
  - {by: C, do: issue_ticket, train: "1061"}
  - {by: C, do: hand_ticket, train: "1061"}
  - {by: C, do: report_departure, train: "1061"}
  - {wait: 150}
  - {by: A, do: report_arrival, train: "1016"}
  - {by: B, do: report_arrival, train: "1021"}
  # Second slip: B takes 1016, which has been and gone, for 1061, which is still coming.
  - {by: B, do: report_arrival, train: "1016", expect: {refusal: out_of_order}}
  - {by: B, do: request_block, train: "1021", to: C, expect: {refusal: line_not_clear}}
  - {by: B, do: report_arrival, train: "1061"}
  - {by: B, do: request_block, train: "1021", to: C}
