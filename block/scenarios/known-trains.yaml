format: 1
title: A train that the count forgot
about: >-
  The dispatcher counts one train, and the describer's last list has two in the zone and one beside
  it. Later the list goes wrong, and two people set it aside.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 1}
  - by: supervisor
    do: report_known_trains
    trains:
      - {source: ATS, train: "801", place: "platform:A:up", age_s: 200}
      - {source: ATS, train: "802", place: "platform:B:down", age_s: 200}
      - {source: ATS, train: "804", place: "platform:C:down", age_s: 230}
    expect: {other_alarms: [old_list]}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101", expect: {refusal: trains_unaccounted}}
  - {by: dispatcher, do: locate_train, train: "802", track: down, station: B}
  - {by: dispatcher, do: correct_count, trains_expected: 2, reason: 漏数一列}
  - {by: B, do: report_platforms, up: null, down: "802"}
  - {by: dispatcher, do: remove_train, train: "804", reason: 司机报告停在丙站}
  - {by: dispatcher, as: second, do: countersign}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - by: supervisor
    do: report_known_trains
    trains: [{source: ATS, train: "999", place: "section:A:B:up"}]
    expect: {other_alarms: [listed_train]}
  - {by: dispatcher, do: set_list_aside, reason: 车次号显示紊乱}
  - {by: A, do: countersign}
  - by: supervisor
    do: report_known_trains
    trains: [{source: ATS, train: "998", place: "section:A:B:up"}]
