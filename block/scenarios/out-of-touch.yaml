format: 1
title: A tablet is out of touch
about: >-
  B's tablet was away. Nothing goes to B until it has said that nothing changed. The second time,
  it had gone on with paper.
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
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_clear, from: A, to: B}
  - {by: A, do: request_block, train: "801", to: B}
  - {wait: 300}
  - {by: supervisor, do: doubt_picture, cause: tablet, stations: [B], since: "2026-03-02T14:00:00", expect: {other_alarms: [out_of_touch]}}
  - {by: B, do: approve_block, train: "801", expect: {refusal: picture_in_doubt}}
  - {by: B, do: confirm_unchanged}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {wait: 280}
  - {by: supervisor, do: doubt_picture, cause: server, since: "2026-03-02T14:05:00"}
  - {by: A, do: hand_ticket, train: "801", expect: {refusal: picture_in_doubt}}
  - {by: B, do: report_paper_working, expect: {other_alarms: [paper_working]}}
  - {by: dispatcher, do: resume_working, expect: {refusal: stopped}}
  - {by: dispatcher, do: return_to_preparing, trains_expected: 1, reason: 服务器中断}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: B, retrieved: true}
  - {by: A, do: report_platforms, up: null, down: null}
  - {by: B, do: report_platforms, up: "801", down: null}
  - {by: A, do: state_paper_number, record_numbers: []}
  - {by: B, do: state_paper_number, record_numbers: ["202"]}
  - {by: dispatcher, do: start_block, order_number: "102"}
