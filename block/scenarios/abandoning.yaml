format: 1
title: A mistyped train, and a working given up
about: >-
  Removing a train and abandoning a working each need a reason and a second person.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 1}
  - {by: dispatcher, do: locate_train, train: "810", track: up, station: A}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A, expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: remove_train, train: "810", reason: 车次输错, expect: {proposal: 1}}
  - {by: dispatcher, do: countersign, expect: {refusal: second_person_needed}}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A, expect: {refusal: line_not_clear}}
  - {by: dispatcher, as: second, do: countersign}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: dispatcher, do: abandon_working, reason: 联锁已恢复, expect: {proposal: 2}}
  - {by: dispatcher, do: abandon_working, reason: 联锁已恢复, expect: {refusal: second_person_needed}}
  - {by: A, do: countersign, proposal: 2}
  - {by: dispatcher, do: start_block, order_number: "101", expect: {refusal: not_in_force}}
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 1}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  # Once the order is given, a working is ended, not abandoned.
  - {by: dispatcher, do: abandon_working, reason: 联锁已恢复, expect: {refusal: out_of_order}}
  - {by: dispatcher, do: restore_signalling, expect: {refusal: out_of_order}}
  - {by: dispatcher, do: end_block, order_number: "102", repair_reported_by: 信号工区陈伟}
  - {by: dispatcher, do: restore_signalling, stations: [A], expect: {refusal: stations_unconfirmed}}
  - {by: dispatcher, do: restore_signalling, stations: [A, B]}
