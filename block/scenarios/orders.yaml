format: 1
title: Orders and their read-backs
about: >-
  Each station and each driver that an order names reads it back once, by its number.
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
  - {by: dispatcher, do: issue_order, order_number: "98", template: stop_and_wait, stations: [A, B], drivers: ["801"]}
  - {by: dispatcher, do: issue_order, order_number: "99", template: prepare_routes, stations: [B]}
  - {by: A, do: acknowledge_order, order_number: "99", expect: {refusal: read_back_mismatch}}
  - {by: A, do: acknowledge_order, order_number: "98", received_by: 李明}
  - {by: B, do: acknowledge_order, order_number: "99"}
  - {by: B, do: acknowledge_order, order_number: "98"}
  - {by: dispatcher, do: record_driver_read_back, train: "803", order_number: "98", expect: {refusal: out_of_order}}
  - {by: dispatcher, do: record_driver_read_back, train: "801", order_number: "98", name: 刘洋}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: A}
  - {by: A, do: report_platforms, up: "801", down: null}
  - {by: B, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: dispatcher, do: record_driver_read_back, train: "801", order_number: "101"}
  - {by: dispatcher, do: confirm_clear, from: A, to: B}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101", expect: {refusal: out_of_order}}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {refusal: order_unacknowledged}}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: B, do: approve_block, train: "801"}
  - {by: A, do: issue_order, order_number: "102", text: 加强站台引导, stations: [B], expect: {refusal: not_yours}}
  - {by: dispatcher, do: issue_order, order_number: "102", text: 加强站台引导, stations: [B]}
  - {by: B, do: acknowledge_order, order_number: "102"}
