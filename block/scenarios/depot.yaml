format: 1
title: Out of the depot and back in
about: >-
  A depot is a station with the series 0. Its lead is worked as a section.
#  A ═══ B ═══ C
#        └──── DEPOT [802]
line:
  code: T1
  name: 试验线
  rules: {spacing: one_section}
  stations:
    - {code: A, name: 甲站, number: 1}
    - code: B
      name: 乙站
      number: 2
      distance_m: 1000
      points:
        - {name: W1, track: up, end: up, leads_to: DEPOT}
        - {name: W2, track: down, end: up, leads_to: DEPOT}
    - {code: C, name: 丙站, number: 3, distance_m: 1000}
    - {code: DEPOT, name: 车辆段, distance_m: 600, depot: true, after: B}
start: "2026-03-02T14:00:00+08:00"
steps:
  - {by: dispatcher, do: declare_failure, from: A, to: B, also: [DEPOT], trains_expected: 1}
  - {by: dispatcher, do: locate_train, train: "801", track: up, station: B}
  - {by: A, do: report_platforms, up: null, down: null}
  - {by: B, do: report_platforms, up: "801", down: null}
  - {by: dispatcher, do: start_block, order_number: "101", expect: {refusal: stations_disagree}}
  - {by: DEPOT, do: report_platforms, up: null, down: null}
  - {by: dispatcher, do: start_block, order_number: "101"}
  - {by: A, do: acknowledge_order, order_number: "101"}
  - {by: B, do: acknowledge_order, order_number: "101"}
  - {by: DEPOT, do: acknowledge_order, order_number: "101"}
  - {by: dispatcher, do: confirm_sections_clear, sections: [[DEPOT, B], [B, DEPOT]]}
  # Out.
  - {by: DEPOT, do: admit_train, train: "802", track: down}
  - {by: DEPOT, do: report_arrival, train: "802"}
  - {by: DEPOT, do: request_block, train: "802", to: B}
  - {by: B, do: approve_block, train: "802", expect: {refusal: route_not_ready}}
  - {by: B, do: operate_points, points: W2, operation: set_reverse}
  - {by: B, do: operate_points, points: W2, operation: lock}
  - {by: B, do: approve_block, train: "802", expect: {record_number: "201"}}
  - {by: DEPOT, do: read_back, train: "802", record_number: "201"}
  - {by: DEPOT, do: issue_ticket, train: "802", expect: {speed_kmh: 25}}
  - {by: DEPOT, do: hand_ticket, train: "802"}
  - {by: DEPOT, do: report_departure, train: "802"}
  - {wait: 90}
  - {by: B, do: report_arrival, train: "802"}
  # In.
  - {by: B, do: request_block, train: "801", to: DEPOT}
  - {by: DEPOT, do: approve_block, train: "801", expect: {record_number: "001"}}
  - {by: B, do: read_back, train: "801", record_number: "001"}
  - {by: B, do: issue_ticket, train: "801", expect: {refusal: route_not_ready}}
  - {by: B, do: operate_points, points: W1, operation: set_reverse, train: "801"}
  - {by: B, do: operate_points, points: W1, operation: lock}
  - {by: B, do: issue_ticket, train: "801"}
  - {by: B, do: hand_ticket, train: "801"}
  - {by: B, do: report_departure, train: "801"}
  - {wait: 90}
  - {by: DEPOT, do: report_arrival, train: "801", expect: {record_number: "002"}}
  - {by: DEPOT, do: release_train, train: "801"}
