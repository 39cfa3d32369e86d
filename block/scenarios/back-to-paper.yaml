format: 1
title: Back from paper
about: >-
  The server was out of reach and staff went on with paper. Every train is located again, and no
  record number is used twice.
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
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {wait: 150}
  - {by: B, do: report_arrival, train: "801"}
  - {wait: 1800}
  - {by: dispatcher, do: return_to_preparing, trains_expected: 1, reason: 网络中断}
  - {by: B, do: release_train, train: "801", expect: {refusal: not_in_force}}
  - {by: dispatcher, do: locate_train, train: "807", track: up, station: A}
  - {by: A, do: report_platforms, up: "807", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  # 801 left the zone on paper. It stays on the roll until two people say so.
  - {by: dispatcher, do: start_block, order_number: "102", expect: {refusal: trains_unaccounted}}
  - {by: dispatcher, do: remove_train, train: "801", reason: 已驶出闭塞区段}
  - {by: dispatcher, as: second, do: countersign}
  - {by: dispatcher, do: start_block, order_number: "102", expect: {refusal: paper_number_missing}}
  - {by: A, do: state_paper_number, record_numbers: []}
  - {by: B, do: state_paper_number, record_numbers: ["106"], expect: {refusal: wrong_number}}
  - {by: B, do: state_paper_number, record_numbers: ["201"], expect: {refusal: wrong_number}}
  - {by: B, do: state_paper_number, record_numbers: ["206"]}
  - {by: B, do: add_log_entry, train: "805", track: up, neighbour: A, record_number: "205", arrived_at: "2026-03-02T14:25", late: true}
  - {by: dispatcher, do: start_block, order_number: "102"}
  - {by: A, do: acknowledge_order, order_number: "102"}
  - {by: B, do: acknowledge_order, order_number: "102"}
  - {by: A, do: request_block, train: "807", to: B, expect: {refusal: first_train_unconfirmed}}
  - {by: dispatcher, do: confirm_clear, from: A, to: B}
  - {by: A, do: request_block, train: "807", to: B}
  - {by: B, do: approve_block, train: "807", expect: {record_number: "207"}}
  - {by: A, do: read_back, train: "807", record_number: "207"}
  - {by: A, do: issue_ticket, train: "807", expect: {order_number: "102"}}
