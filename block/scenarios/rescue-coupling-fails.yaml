format: 1
title: Rescue coupling fails
about: >-
  The coupling fails and 803 comes back alone. 801 is still in the section.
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
  - {by: dispatcher, do: confirm_sections_clear, sections: [[A, B]]}
  - {by: A, do: request_block, train: "801", to: B}
  - {by: B, do: approve_block, train: "801", expect: {record_number: "201"}}
  - {by: A, do: read_back, train: "801", record_number: "201"}
  - {by: A, do: issue_ticket, train: "801"}
  - {by: A, do: hand_ticket, train: "801"}
  - {by: A, do: report_departure, train: "801"}
  - {by: A, do: admit_train, train: "803", track: up}
  - {by: A, do: report_arrival, train: "803"}
  - {by: dispatcher, do: close_place, between: [A, B], track: up, order_number: "102", reason: 列车故障}
  - {by: dispatcher, do: relocate_train, train: "801", between: [A, B], track: up, retrieved: true, reason: 不能动车}
  - {by: dispatcher, as: second, do: countersign}
  - {by: dispatcher, do: order_rescue, train: "803", failed_train: "801", order_number: "103"}
  - {by: A, do: report_departure, train: "803"}
  # The couplers will not engage. 801 stays where it is.
  - {wait: 600, expect: {alarms: [overdue]}}
  - {by: dispatcher, do: order_move, train: "803", to: A, order_number: "104"}
  - {wait: 100}
  - {by: A, do: report_arrival, train: "803"}
  - {by: dispatcher, do: reopen_place, between: [A, B], track: up, reason: 画面显示区间空闲, expect: {refusal: line_not_clear}}
