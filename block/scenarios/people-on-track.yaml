format: 1
title: People on the track
about: >-
  A place with people in it is not clear until they are reported out, however long they take.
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
  - {by: dispatcher, do: declare_failure, from: A, to: C, trains_expected: 1}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: C, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: C, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_clear, from: A, to: B}
  - {by: dispatcher, do: allow_on_track, between: [A, B], track: up, name: 信号工区陈伟, reason: 抢修, expect: {party: 1}}
  - {by: A, do: request_block, train: "801", to: B, expect: {refusal: line_not_clear}}
  - {wait: 3600}
  - {by: A, do: request_block, train: "801", to: B, expect: {refusal: line_not_clear}}
  - {by: C, do: report_off_track, party: 1, expect: {refusal: not_yours}}
  - {by: B, do: report_off_track, party: 1}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: dispatcher, do: allow_on_track, between: [A, B], track: up, name: 信号工区陈伟, reason: 抢修, expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: allow_on_track, between: [B, A], track: down, name: 信号工区陈伟, reason: 抢修, expect: {party: 2}}
  - {by: dispatcher, do: end_block, order_number: "102"}
  - {by: A, do: cancel_block, train: "801", reason: 恢复基本闭塞}
  - {by: dispatcher, do: restore_signalling, expect: {refusal: line_not_clear}}
  - {by: dispatcher, do: report_off_track, party: 2}
  - {by: dispatcher, do: restore_signalling}
