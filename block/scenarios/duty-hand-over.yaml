format: 1
title: Handing over duty
about: >-
  One duty officer answers for a station. The relief signs for its standing trains, live blocks
  and tickets.
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - {code: B, name: 乙站, number: 2, distance_m: 1000}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: B, trains_expected: 2}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: dispatcher, do: locate_train, train: "802", track: down, station: A}
  - {by: A, do: report_platforms, up: "801", down: "802"}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_clear, from: A, to: B}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, as: second, do: hand_ticket, train: "801", expect: {refusal: not_on_duty}}
  - {by: A, as: second, do: sign_on, trains: ["801"], blocks: ["801"], tickets: [T1-1], expect: {refusal: handover_mismatch}}
  - {by: A, as: second, do: sign_on, trains: ["801", "802"], blocks: ["801"], expect: {refusal: handover_mismatch}}
  - {by: A, as: second, do: sign_on, trains: ["801", "802"], blocks: ["801"], tickets: [T1-1]}
  - {by: A, do: hand_ticket, train: "801", expect: {refusal: not_on_duty}}
  - {by: A, as: platform, do: hand_ticket, train: "801", expect: {refusal: not_yours}}
  - {by: A, as: second, do: hand_ticket, train: "801"}
  - {by: A, as: second, do: report_departure, train: "801"}
