format: 1
title: An error missed in read-back
about: >-
  The slip behind Devine, 1997: an authority is read back wrongly, and nobody notices. This models
  the slip on a metro line. It is no reconstruction: stations, trains and times are invented.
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
  - {by: dispatcher, do: start_block, order_number: "112"}
  - {by: dispatcher, do: confirm_clear, from: A, to: B}
  # The slip, first with the order and then with the record number.
  - {by: A, do: acknowledge_order, order_number: "121", expect: {refusal: read_back_mismatch}}
  - {by: dispatcher, do: record_driver_read_back, train: "801", order_number: "121", expect: {refusal: read_back_mismatch}}
  - {by: A, do: request_block, train: "801", to: B, expect: {refusal: order_unacknowledged}}
  - {by: A, do: acknowledge_order, order_number: "112"}
  - {by: B, do: acknowledge_order, order_number: "112"}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "210", expect: {refusal: read_back_mismatch}}
  - {by: A, do: issue_ticket, train: "801", expect: {refusal: out_of_order}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801", expect: {record_number: "201", order_number: "112"}}
