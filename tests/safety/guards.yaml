# Every guard of the rules, and what shows that it is needed. removal.py explains the names.

# Taken out, the guard lets the search of this small world reach this kind of hazard.
alone:
  spacing.beyond: [spaced, spacing]
  guards.require_clear: [behind, occupied]
  guards.require_unoccupied: [behind, occupied]
  guards.require_unheld: [opposing, two_authorities]
  guards.require_open: [guarded, closed]
  guards.require_no_people: [guarded, people]
  guards.require_acknowledged: [order_not_taken_behind, no_order]
  guards.require_not_stopped: [entering, stopped]
  guards.require_not_held: [too_fast, held]
  guards.require_located: [rolling, in_doubt]
  guards.require_may_go: [entering, stopped]
  guards.require_standing: [one_block, elsewhere]
  guards.require_no_move: [one_block, restored]
  guards.require_new_number: [namesake_entering, same_number]
  guards.existing_route: [changing_track, no_rails]
  guards.require_route: [over_points, points]
  __init__.decide/require_entitled: [wrong_post, stopped]
  at_station._require_end_free/require_unheld: [shunting_across_an_admission, two_authorities]
  at_station.admit_train/not_yours: [let_in_midway, people]
  at_station.admit_train/no_route: [entering_at_a_junction, points]
  at_station.admit_train/require_acknowledged: [order_not_taken_ahead, no_order]
  at_station.admit_train/require_not_stopped: [entering, stopped]
  at_station.admit_train/require_new_number: [namesake_entering, same_number]
  at_station.admit_train/not_in_force: [entering_from_the_new_part, people]
  at_station.admit_train/require_clear: [entering, occupied]
  at_station.admit_train/require_end_free: [shunting_across_an_admission, two_authorities]
  at_station.admit_train/require_no_people: [entering_past_people, people]
  at_station.cancel_admission/out_of_turn: [taken_back_the_wrong_way, people]
  at_station._require_way_out_set/require_route: [leaving_at_a_junction, forgotten]
  at_station.release_train/not_yours: [beyond_the_terminus, forgotten]
  at_station.release_train/require_standing: [leaving, forgotten]
  at_station.release_train/require_no_move: [leaving_with_a_ticket, forgotten]
  at_station.release_train/require_not_held: [too_fast_at_the_edge, held]
  at_station.release_train/require_located: [rolling, in_doubt]
  at_station.release_train/require_way_out_set: [leaving_at_a_junction, forgotten]
  at_station.renumber_train/require_no_move: [renumbering_with_a_ticket, misnamed]
  at_station.renumber_train/require_standing: [failed, misnamed]
  at_station.renumber_train/require_new_number: [renumbering, same_number]
  at_station.shunt_train/require_standing: [shunting_from_afar, elsewhere]
  at_station.shunt_train/require_acknowledged: [shunting_unordered, no_order]
  at_station.shunt_train/require_may_go: [shunting_while_stopped, stopped]
  at_station.shunt_train/require_no_move: [shunting_with_a_ticket, people]
  at_station.shunt_train/require_clear: [shunting, occupied]
  at_station.shunt_train/require_no_people: [shunting_among_people, people]
  at_station.shunt_train/require_end_free: [shunting_across_an_admission, two_authorities]
  at_station.shunt_train/require_no_people#2: [shunting_past_a_siding, people]
  blocks._require_direction_allowed/reverse_unauthorised: [backwards, reverse]
  blocks._require_direction_allowed/first_train_unconfirmed: [first_train, unconfirmed]
  blocks.request_block/require_standing: [one_block, elsewhere]
  blocks.request_block/require_no_move: [one_block, restored]
  blocks.request_block/require_direction_allowed: [backwards, reverse]
  blocks.approve_block/require_acknowledged: [order_not_taken_ahead, no_order]
  blocks.approve_block/require_clear: [opposing, two_authorities]
  blocks.read_back/read_back_mismatch: [one_block, no_consent]
  blocks.cancel_block/ticket_outstanding: [one_block, restored]
  duty.require_entitled/not_yours: [not_taken_over, no_consent]
  duty.require_entitled/not_yours#2: [wrong_post, stopped]
  duty.require_entitled/not_on_duty: [off_duty, no_consent]
  duty.sign_on/handover_mismatch: [relief, unbriefed]
  locating._queue/trains_unaccounted: [queue_misheard, occupied]
  locating._points_under/unknown_place: [on_misnamed_points, points]
  locating._require_not_being_rescued/require_no_move: [rescue_struck_out, forgotten]
  locating._locate/require_unoccupied: [taken_for_the_train_at_the_platform, restored]
  locating._locate/require_not_being_rescued: [rescue_mistaken, forgotten]
  locating.locate_train/require_new_number: [namesake_in_another_zone, same_number]
  locating.locate_train/require_no_move: [ordered_and_mistaken, people]
  locating.relocate_train/out_of_order: [misplaced, occupied]
  locating.relocate_train/ticket_outstanding: [departure_withdrawn, people]
  locating.relocate_train/ticket_outstanding#2: [set_back_never_arrived, people]
  locating.remove_train/require_phase: [struck_out, occupied]
  locating.remove_train/position_unknown: [arrival_withdrawn, forgotten]
  locating.remove_train/require_no_move: [ordered_and_mistaken, forgotten]
  locating.remove_train/require_not_being_rescued: [rescue_struck_out, forgotten]
  locating.require_accounted/trains_unaccounted: [one_stranded, restored]
  locating.require_accounted/require_located: [rolling_beyond_the_count, astray]
  ordered_moves._section_of/require_located: [set_back_in_doubt, in_doubt]
  ordered_moves._require_closed/out_of_order: [rescue, occupied]
  ordered_moves._require_nothing_ahead/line_not_clear: [two_stranded, occupied]
  ordered_moves._require_points_underneath/route_not_ready: [on_points, points]
  ordered_moves._run_to_platform/require_nothing_ahead: [two_stranded, occupied]
  ordered_moves._run_to_platform/require_unheld: [rescue, occupied]
  ordered_moves._run_to_platform/require_no_people: [stranded_alone, people]
  ordered_moves._run_to_platform/require_clear: [recalling, two_authorities]
  ordered_moves._run_to_platform/require_points_underneath: [on_points, points]
  ordered_moves._require_reported_empty/stations_disagree: [ordered_to_an_uncounted_train, occupied]
  ordered_moves.order_move/require_accounted: [ordered_before_all_are_found, occupied]
  ordered_moves.order_move/require_closed: [ordered_on, stopped]
  ordered_moves.order_move/require_no_move: [stranded_alone, two_ways]
  ordered_moves.order_move/not_neighbour: [ordered_too_far, no_rails]
  ordered_moves.order_move/require_reported_empty: [ordered_to_an_uncounted_train, occupied]
  ordered_moves.order_rescue/require_closed: [rescue, occupied]
  ordered_moves.order_rescue/require_accounted: [rescue_before_all_are_found, occupied]
  ordered_moves.order_rescue/out_of_order: [rescue, occupied]
  ordered_moves.order_rescue/require_located: [rescue_in_doubt, in_doubt]
  ordered_moves.order_rescue/require_no_move: [rescue_with_a_ticket, people]
  ordered_moves.order_rescue/train_not_here: [rescue_on_the_other_track, no_rails]
  ordered_moves.order_rescue/require_nothing_ahead: [rescue_past_another, occupied]
  ordered_moves.order_rescue/require_unheld: [rescue_from_both_ends, two_authorities]
  ordered_moves.order_rescue/require_no_people: [rescue_among_people, people]
  ordered_moves.order_rescue/require_no_people#2: [rescue_among_people, people]
  ordered_moves.cancel_move/out_of_turn: [taken_back_the_wrong_way, people]
  ordered_moves.cancel_move/not_yours: [shunt_taken_back, people]
  ordered_moves.cancel_move/ticket_outstanding: [set_back_taken_back, people]
  orders._read_back/read_back_mismatch: [order_not_taken_ahead, no_order]
  paper.return_to_preparing/require_no_extension: [paper_while_extending, occupied]
  paper.return_to_preparing/require_no_stray_train: [astray_in_another_zone, occupied]
  paper._series_after/wrong_number#2: [an_old_paper_number, number_twice]
  paper.state_paper_number/wrong_number: [two_paper_numbers, number_twice]
  points._require_two_people/second_person_needed: [sent_to_crank, alone]
  points._require_unused/points_in_use: [over_points, points]
  points._require_unused/points_in_use#2: [cranking_under_the_panel, people]
  points._require_changeable/require_unused: [over_points, points]
  points._require_changeable/points_in_use: [on_points, points]
  points._require_changeable/points_in_use#2: [cranking_in_the_overrun, people]
  points.open_route_sheet/require_two_people: [sent_to_crank, alone]
  points.open_route_sheet/second_person_needed: [sent_to_crank, alone]
  points.open_route_sheet/out_of_order: [sent_out_for_nothing, people]
  points.open_route_sheet/require_changeable: [setting_the_way_out, people]
  points._sheet/out_of_order: [two_gangs, people]
  points.work_points/out_of_turn: [cranking, points]
  points.work_points/points_not_proved: [cranked_badly, points]
  points.work_points/points_not_proved#2: [cranked_badly, points]
  points.work_points/points_not_proved#3: [clamped_loosely, points]
  points.close_route_sheet/out_of_turn: [cranking, points]
  points.operate_points/confirmation_needed: [unlocking_the_wrong_points, points]
  points.operate_points/require_changeable: [over_points, points]
  points.operate_points/points_locked: [locked, points]
  points.inspect_points/out_of_order: [inspecting_open_track, people]
  points.inspect_points/require_two_people: [on_points, alone]
  points.inspect_points/require_unused: [on_points, people]
  protection.resume_working/require_located: [rolling, astray]
  protection.reopen_place/require_unoccupied: [failed, called_clear]
  protection.reopen_place/require_located: [rolling_where_closed, called_clear]
  protection.reopen_place/require_unheld: [found_in_the_way, occupied]
  protection.allow_on_track/require_unheld: [guarded, people]
  protection.allow_on_track/require_unheld#2: [shunting_past_a_siding, people]
  protection.allow_on_track/require_located: [rolling, people]
  protection.allow_on_track/require_unoccupied: [people_at_the_platform, people]
  protection.report_off_track/not_yours: [reported_out_from_afar, people]
  reports._observed/out_of_order: [too_fast_at_the_edge, held]
  second_person._proposal/out_of_order: [signing_one_of_two, closed]
  second_person.countersign/second_person_needed: [signing, alone]
  second_person.countersign/stale_screen: [signing_late, occupied]
  situation.Situation.working/working_ambiguous: [two_zones_stopped, stopped]
  situation.Situation.own_working/not_yours: [signing, alone]
  situation.Situation.working_over/unknown_place: [counted_outside_the_zone, stranded]
  situation.Situation.move/stale_screen: [stale_tap, no_consent]
  situation.require_phase/out_of_order#2: [unannounced, restored]
  start_and_end._require_sections_empty/train_in_section: [stranded_alone, stranded]
  start_and_end._require_stations_agree/stations_disagree: [miscounted, occupied]
  start_and_end._require_stations_agree/stations_disagree#2: [miscounted, occupied]
  start_and_end.start_block/require_accounted: [one_stranded, restored]
  start_and_end.start_block/require_sections_empty: [stranded_alone, stranded]
  start_and_end.start_block/require_no_authority: [left_on_the_signal, occupied]
  start_and_end.start_block/require_stations_agree: [miscounted, occupied]
  start_and_end.start_block/paper_number_missing: [back_from_paper, number_twice]
  start_and_end._confirm/require_clear: [failed, called_clear]
  start_and_end.change_spacing/spacing_needed: [crowding, spacing]
  start_and_end.end_block/require_no_extension: [ending_while_extending, restored]
  start_and_end.restore_signalling/require_unoccupied: [failed, restored]
  start_and_end.restore_signalling/require_nobody_on_track: [guarded, restored]
  start_and_end.restore_signalling/require_no_stray_train: [astray_in_an_ending_zone, restored]
  start_and_end.restore_signalling/require_located: [rolling_at_the_end, restored]
  start_and_end.restore_signalling/stations_unconfirmed: [one_station_not_asked, restored]
  steps.at_step/not_yours: [following, no_consent]
  steps.at_step/out_of_turn#2: [one_block, no_consent]
  tickets._require_still_safe/require_may_go: [entering, stopped]
  tickets._require_still_safe/require_no_people: [people_at_the_platform, people]
  tickets._live_ticket/wrong_ticket: [old_paper, void_ticket]
  tickets.hand_ticket/require_still_safe: [entering, stopped]
  tickets.void_ticket/ticket_outstanding: [opposing, two_authorities]
  zone._require_apart/zone_overlap: [a_second_failure, two_zones]
  zone.require_no_extension/out_of_order: [ending_while_extending, restored]
  zone.require_nobody_on_track/require_no_people: [guarded, restored]
  zone.require_nobody_on_track/line_not_clear: [cranking_beyond_the_edge, restored]
  zone.require_no_stray_train/require_located: [astray_in_a_new_zone, restored]
  zone.declare_failure/require_apart: [a_second_failure, two_zones]
  zone.extend_working/invalid_zone: [extending_the_new_part, restored]
  zone.extend_working/require_apart: [extending_to_another, two_zones]
  zone.extend_working/require_no_move: [entering_from_the_new_part, people]
  zone.abandon_working/require_no_stray_train: [astray_in_a_new_zone, restored]
  zone.abandon_working/require_nobody_on_track: [abandoned_over_people, restored]
  zone.abandon_working/require_no_move: [stranded_alone, restored]
  hand_over.require_no_authority/train_in_section: [left_on_the_signal, occupied]
  hand_over.require_no_authority/out_of_order: [signal_left_clear, two_authorities]
  instrument._require_in_use/out_of_order: [signal_accepted, two_authorities]
  instrument.clear_signal/require_in_use: [signal_accepted, two_authorities]

# The world, the hazard, and the guards that must be out too. With any one of the set back in, the
# search of that world finds nothing.
backed:
  at_station.renumber_train/not_yours:
    [renumbering_from_afar, misnamed, at_station.renumber_train/require_standing]
  blocks.request_block/require_acknowledged:
    [order_not_taken_behind, no_order, tickets.issue_ticket/require_acknowledged]
  blocks.request_block/require_may_go:
    - stopped_before_the_request
    - stopped
    - blocks.approve_block/require_may_go
    - tickets.issue_ticket/require_may_go
    - tickets._require_still_safe/require_may_go
  blocks.request_block/not_neighbours:
    [reversing_out_of_the_zone, occupied, ordered_moves.authorise_reverse/not_neighbours]
  blocks.request_block/require_clear: [behind, occupied, blocks.approve_block/require_clear]
  blocks.approve_block/require_may_go:
    - stopped_before_the_approval
    - stopped
    - tickets.issue_ticket/require_may_go
    - tickets._require_still_safe/require_may_go
  ordered_moves.authorise_reverse/require_no_move:
    [reversing_with_a_ticket, people, blocks.request_block/require_no_move]
  ordered_moves.authorise_reverse/require_located:
    [reversing_in_doubt, in_doubt, guards.require_may_go]
  ordered_moves.authorise_reverse/not_neighbours:
    [reversing_out_of_the_zone, occupied, blocks.request_block/not_neighbours]
  ordered_moves.authorise_reverse/require_clear:
    - reversing_among_people
    - people
    - blocks.request_block/require_clear
    - blocks.approve_block/require_clear
  points.operate_points/require_unused:
    [cranking_under_the_panel, people, points.operate_points/out_of_order]
  points.operate_points/out_of_order:
    [cranking_under_the_panel, people, points.operate_points/require_unused]
  reports.withdraw_report/out_of_order:
    [two_false_reports, occupied, reports.withdraw_report/not_yours]
  reports.withdraw_report/not_yours:
    [two_false_reports, occupied, reports.withdraw_report/out_of_order]
  situation.require_phase/out_of_order:
    [struck_out, occupied, situation.require_phase/out_of_order#2]
  situation.require_phase/not_in_force:
    [too_early, occupied, situation.require_phase/out_of_order#2]
  situation.require_phase/not_in_force#2:
    [too_late, no_order, situation.require_phase/out_of_order#2]
  start_and_end.restore_signalling/require_unheld:
    [one_block, restored, start_and_end.restore_signalling/line_not_clear]
  start_and_end.restore_signalling/line_not_clear:
    [one_block, restored, start_and_end.restore_signalling/require_unheld]
  tickets._require_still_safe/require_clear:
    [closed_before_the_ticket, closed, tickets._require_still_safe/recalled]
  tickets._require_still_safe/recalled:
    [closed_before_the_ticket, closed, tickets._require_still_safe/require_clear]
  tickets.issue_ticket/require_acknowledged:
    [order_not_taken_behind, no_order, blocks.request_block/require_acknowledged]
  tickets.issue_ticket/require_may_go:
    [stopped_before_the_ticket, stopped, tickets._require_still_safe/require_may_go]
  tickets.issue_ticket/require_still_safe:
    [closed_before_the_ticket, closed, tickets.hand_ticket/require_still_safe]
  zone.extend_working/require_no_extension:
    [extending_twice, two_zones, zone.extend_working/require_apart]
  instrument.press_button/require_in_use:
    [signal_asked_for, two_authorities, instrument.clear_signal/require_in_use]

# These protect nothing on the ground. Each is listed under its reason, with the test in tests/rules
# from which its scenario is recorded.
harmless:
  # It names a train, place, number or row that does not exist.
  unknown_name:
    at_station._shunt_route/no_route:
      - test_refusals_of_moves
      - test_a_shunt_needs_a_standing_train_a_siding_and_a_zone_that_is_not_stopped
    locating.report_platforms/unknown_place:
      [test_refusals_in_a_zone, test_what_is_said_of_a_train_while_preparing_must_fit_the_line]
    paper._series_after/wrong_number:
      [test_ending, test_after_paper_trains_are_located_again_and_the_numbers_run_on]
    paper.correct_log_entry/unknown_entry: [test_duty, test_a_correction_names_a_row_that_stands]
    points._known_points/unknown_place:
      [test_refusals_in_a_zone, test_a_command_that_has_nothing_to_act_on_is_refused]
    situation.Situation.train/unknown_train:
      [test_admit_and_release, test_a_train_is_released_where_its_track_leaves_the_zone_and_once]
    situation.Situation.known_station/unknown_place:
      [test_block, test_a_request_names_a_train_that_is_here_and_a_neighbour]
    situation.Situation.place/not_neighbours:
      [test_preparing, test_a_train_is_located_only_in_a_real_place_of_the_zone]
    situation.Situation.place/unknown_place:
      [test_refusals_in_a_zone, test_a_command_that_has_nothing_to_act_on_is_refused]
    start_and_end._confirm/not_neighbours:
      [test_refusals_in_a_zone, test_a_command_that_has_nothing_to_act_on_is_refused]
  # The working, block, order, alarm, stop, closure or party that it is about is not there.
  nothing_to_act_on:
    alarms.acknowledge_alarm/out_of_order:
      [test_refusals_in_a_zone, test_a_command_that_has_nothing_to_act_on_is_refused]
    ordered_moves._section_of/out_of_order:
      [test_refusals_of_moves, test_an_ordered_move_is_from_a_section_with_nobody_in_it]
    ordered_moves.order_set_back/out_of_turn:
      [test_refusals_of_moves, test_a_set_back_is_ordered_once_and_for_a_located_train]
    orders._read_back/out_of_order:
      [test_preparing, test_a_repeated_read_back_is_out_of_order_also_while_another_order_waits]
    protection.resume_working/out_of_order:
      [test_refusals_in_a_zone, test_a_command_that_has_nothing_to_act_on_is_refused]
    protection.reopen_place/out_of_order:
      [test_refusals_in_a_zone, test_a_command_that_has_nothing_to_act_on_is_refused]
    protection.report_off_track/out_of_order:
      [test_refusals_in_a_zone, test_a_command_that_has_nothing_to_act_on_is_refused]
    situation.Situation.workings/not_in_force:
      [test_block, test_no_block_is_asked_outside_a_working_in_force]
    steps.at_step/out_of_turn:
      [test_block, test_every_step_but_the_next_is_refused_and_changes_nothing]
    tickets.report_ticket_fault/out_of_turn:
      [test_refusals_of_moves, test_a_ticket_fault_is_reported_for_a_train_on_its_way_and_once]
  # It has been done already, and doing it again would free nothing.
  repeat:
    alarms._closures/out_of_order:
      [test_protection, test_a_failed_section_check_closes_its_places_and_recalls_the_block]
    points.place_red_lamp/out_of_turn:
      [test_refusals_in_a_zone, test_points_that_people_are_cranking_are_left_to_them]
    protection.close_place/out_of_order:
      - test_refusals_in_a_zone
      - test_a_place_is_closed_once_and_not_opened_to_trains_or_people_while_one_is_in_doubt
    second_person.propose/second_person_needed:
      [test_mistakes, test_an_exception_does_nothing_until_someone_else_signs]
    tickets.report_ticket_fault/out_of_turn#2:
      [test_refusals_of_moves, test_a_ticket_fault_is_reported_for_a_train_on_its_way_and_once]
  # It would give no authority: a reverse order forwards, no narrower a spacing, a zone with no section.
  needless:
    ordered_moves.authorise_reverse/out_of_order:
      [test_reverse, test_no_reverse_order_is_given_into_a_held_section_or_for_a_forward_run]
    start_and_end.change_spacing/out_of_order:
      [test_spacing, test_a_crowded_loop_is_gridlocked_until_an_order_reduces_the_spacing]
    zone.declare_failure/invalid_zone:
      [test_preparing, test_zones_neither_overlap_nor_touch_nor_are_one_station]
  # It is about a row of the train log, which no rule reads.
  log_only:
    paper._row/out_of_order:
      [test_refusals_in_a_zone, test_a_command_that_has_nothing_to_act_on_is_refused]
  # The command is refused either way. This only chooses the words.
  wording:
    reports._reported_train/require_phase:
      [test_refusals_in_a_zone, test_what_is_said_of_a_train_while_preparing_must_fit_the_line]
    reports._reported_train/out_of_turn:
      - test_refusals_in_a_zone
      - test_a_repeated_arrival_is_out_of_order_also_once_the_next_block_is_asked
    situation.Situation.train/require_phase:
      [test_refusals_in_a_zone, test_what_is_said_of_a_train_while_preparing_must_fit_the_line]
