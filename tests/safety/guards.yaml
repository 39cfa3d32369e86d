# Every guard of the rules, and what shows that it is needed. removal.py explains the names.

# Taken out, the guard lets the search of this small world reach this hazard.
alone:
  guards.require_clear: [following, occupied]
  guards.require_unoccupied: [following, occupied]
  guards.require_unheld: [opposing, two_authorities]
  guards.require_open: [guarded, closed]
  guards.require_no_people: [guarded, people]
  guards.require_not_stopped: [entering, stopped]
  guards.require_may_go: [entering, stopped]
  guards.require_standing: [following, elsewhere]
  guards.require_no_move: [following, restored]
  guards.require_route: [over_points, points]
  spacing.beyond: [spaced, spacing]
  at_station.admit_train/require_clear: [entering, occupied]
  at_station.admit_train/require_not_stopped: [entering, stopped]
  at_station.shunt_train/require_clear: [shunting, occupied]
  blocks._require_direction_allowed/reverse_unauthorised: [backwards, reverse]
  blocks.request_block/require_direction_allowed: [backwards, reverse]
  blocks.request_block/require_standing: [following, elsewhere]
  blocks.request_block/require_no_move: [following, restored]
  blocks.approve_block/require_clear: [opposing, two_authorities]
  blocks.read_back/read_back_mismatch: [following, no_consent]
  blocks.cancel_block/ticket_outstanding: [following, restored]
  steps.at_step/not_yours: [following, no_consent]
  steps.at_step/out_of_turn#2: [following, no_consent]
  tickets.void_ticket/ticket_outstanding: [opposing, two_authorities]
  tickets._require_still_safe/require_may_go: [entering, stopped]
  tickets.hand_ticket/require_still_safe: [entering, stopped]
  points._require_unused/points_in_use: [over_points, points]
  points._require_changeable/require_unused: [over_points, points]
  points.operate_points/require_changeable: [over_points, points]
  protection.allow_on_track/require_unheld: [guarded, people]
  start_and_end.restore_signalling/require_nobody_on_track: [guarded, restored]
  zone.require_nobody_on_track/require_no_people: [guarded, restored]
  locating.require_accounted/trains_unaccounted: [one_stranded, restored]
  start_and_end.start_block/require_accounted: [one_stranded, restored]
  start_and_end.start_block/require_stations_agree: [miscounted, occupied]
  start_and_end._require_stations_agree/stations_disagree: [miscounted, occupied]
  start_and_end._require_stations_agree/stations_disagree#2: [miscounted, occupied]
  ordered_moves._run_to_platform/require_clear: [recalling, two_authorities]
  ordered_moves._run_to_platform/require_nothing_ahead: [two_stranded, occupied]
  ordered_moves._require_nothing_ahead/line_not_clear: [two_stranded, occupied]

# The first guard is backed by the second: without it alone, the search finds nothing.
backed:
  start_and_end.restore_signalling/require_unheld:
    [start_and_end.restore_signalling/line_not_clear, following, restored]
  blocks.request_block/require_clear:
    [blocks.approve_block/require_clear, following, occupied]
  tickets._require_still_safe/require_clear:
    [tickets._require_still_safe/recalled, guarded, closed]

# The ground does not show what these prevent, or they repeat an earlier check. Without any one of
# them, this test in tests/rules fails.
ordinary:
  test_admit_and_release:
    test_a_train_is_renumbered_where_it_stands_with_no_block_to_a_new_number:
      - guards.require_new_number
      - at_station.renumber_train/not_yours
      - at_station.renumber_train/require_no_move
      - at_station.renumber_train/require_new_number
    test_a_train_is_admitted_only_where_its_track_enters_the_zone:
      - at_station.admit_train/not_yours
      - situation.Situation.own_working/not_yours
      - situation.Situation.working_over/unknown_place
    test_an_admission_holds_the_spacing_until_an_arrival_that_draws_no_number:
      - at_station.admit_train/require_new_number
    test_a_train_leaves_for_a_depot_outside_the_zone_only_over_points_set_for_it:
      - at_station._require_way_out_set/require_route
      - at_station.release_train/require_way_out_set
    test_a_train_is_released_where_its_track_leaves_the_zone_and_once:
      - at_station.release_train/not_yours
      - at_station.release_train/require_standing
      - situation.Situation.train/unknown_train
  test_block:
    test_each_step_belongs_to_one_station:
      - __init__.decide/require_entitled
      - duty.require_entitled/not_yours#2
    test_a_request_names_a_train_that_is_here_and_a_neighbour:
      - blocks.request_block/not_neighbours
      - situation.Situation.known_station/unknown_place
    test_an_observed_time_lies_between_the_step_before_and_now:
      - reports._observed/out_of_order
    test_no_block_is_asked_outside_a_working_in_force:
      - situation.Situation.workings/not_in_force
      - situation.require_phase/not_in_force
    test_a_tap_on_a_block_that_has_ended_does_not_act_on_the_next:
      - situation.Situation.move/stale_screen
    test_every_step_but_the_next_is_refused_and_changes_nothing:
      - steps.at_step/out_of_turn
  test_duty:
    test_the_dispatcher_works_a_dead_station_under_both_names:
      - duty.require_entitled/not_yours
    test_the_relief_signs_for_trains_blocks_and_tickets_and_then_answers_alone:
      - duty.require_entitled/not_on_duty
      - duty.sign_on/handover_mismatch
    test_a_correction_names_a_row_that_stands:
      - paper.correct_log_entry/unknown_entry
  test_ending:
    test_after_paper_trains_are_located_again_and_the_numbers_run_on:
      - paper._series_after/wrong_number
      - paper._series_after/wrong_number#2
      - start_and_end.start_block/paper_number_missing
    test_under_odd_and_even_numbers_each_track_has_a_last_paper_number:
      - paper.state_paper_number/wrong_number
    test_signalling_is_restored_once_trains_are_in_and_requests_cancelled:
      - situation.require_phase/not_in_force#2
      - situation.require_phase/out_of_order#2
      - start_and_end.restore_signalling/line_not_clear
      - start_and_end.restore_signalling/stations_unconfirmed
  test_mistakes:
    test_an_irregular_move_occupies_its_place_recalls_tickets_and_stops_the_zone:
      - guards.require_located
      - protection.resume_working/require_located
      - tickets._require_still_safe/recalled
    test_two_trains_that_may_each_be_at_the_others_platform_can_be_located:
      - locating._locate/require_unoccupied
    test_a_withdrawn_departure_stops_the_train_that_follows:
      - locating.relocate_train/ticket_outstanding
    test_once_in_force_no_located_train_is_removed_and_no_working_abandoned:
      - locating.remove_train/require_phase
    test_a_withdrawn_arrival_occupies_both_places_and_proves_nothing:
      - reports.withdraw_report/out_of_order
      - reports.withdraw_report/not_yours
    test_an_exception_does_nothing_until_someone_else_signs:
      - second_person.propose/second_person_needed
      - second_person.countersign/second_person_needed
    test_a_signature_does_not_cover_a_picture_that_has_changed:
      - second_person.countersign/stale_screen
  test_points:
    test_no_train_changes_track_where_there_is_no_crossover:
      - guards.existing_route
    test_a_shunt_and_an_admission_do_not_share_one_end_of_a_station:
      - at_station._require_end_free/require_unheld
      - at_station.admit_train/require_end_free
      - at_station.shunt_train/require_end_free
    test_a_route_is_set_by_two_people_one_of_them_an_officer:
      - points._require_two_people/second_person_needed
      - points.open_route_sheet/require_two_people
      - points.open_route_sheet/second_person_needed
    test_a_turn_back_over_the_crossover_holds_both_tracks_and_needs_its_route:
      - points._require_changeable/points_in_use#2
    test_points_stay_as_they_are_while_an_approval_relies_on_them:
      - points.open_route_sheet/require_changeable
    test_a_route_set_by_hand_is_ready_only_when_people_and_tools_are_clear:
      - points.work_points/out_of_turn
      - points.close_route_sheet/out_of_turn
    test_points_that_gape_or_lie_wrong_are_not_confirmed:
      - points.work_points/points_not_proved
      - points.work_points/points_not_proved#2
    test_the_panel_locks_what_is_set_and_unlocks_on_a_second_confirmation:
      - points.operate_points/confirmation_needed
      - points.operate_points/points_locked
      - points.operate_points/out_of_order
    test_no_working_closes_while_route_setters_are_out_beyond_its_edge:
      - zone.require_nobody_on_track/line_not_clear
  test_preparing:
    test_a_station_works_only_after_reading_the_right_number_back:
      - guards.require_acknowledged
      - at_station.admit_train/require_acknowledged
      - blocks._require_direction_allowed/first_train_unconfirmed
      - blocks.request_block/require_acknowledged
      - blocks.approve_block/require_acknowledged
      - orders._read_back/read_back_mismatch
    test_an_extension_is_prepared_like_the_first_part_and_then_joins_it:
      - at_station.admit_train/not_in_force
      - start_and_end.end_block/require_no_extension
      - zone.require_no_extension/out_of_order
    test_a_repeated_read_back_is_out_of_order_also_while_another_order_waits:
      - orders._read_back/out_of_order
    test_of_two_workings_the_dispatcher_names_one_unless_only_one_fits:
      - situation.Situation.working/working_ambiguous
    test_a_train_is_located_only_in_a_real_place_of_the_zone:
      - situation.Situation.place/not_neighbours
    test_the_order_is_refused_for_the_count_then_a_section_then_the_reports:
      - start_and_end._require_sections_empty/train_in_section
      - start_and_end.start_block/require_sections_empty
    test_a_held_section_cannot_be_confirmed_clear:
      - start_and_end._confirm/require_clear
    test_zones_neither_overlap_nor_touch_nor_are_one_station:
      - zone._require_apart/zone_overlap
      - zone.declare_failure/invalid_zone
      - zone.declare_failure/require_apart
  test_protection:
    test_a_new_number_does_not_shake_off_a_hold:
      - guards.require_not_held
      - at_station.release_train/require_not_held
    test_a_failed_section_check_closes_its_places_and_recalls_the_block:
      - alarms._closures/out_of_order
    test_a_train_that_ran_too_fast_is_held_until_its_alarm_is_acknowledged:
      - blocks.request_block/require_may_go
      - blocks.approve_block/require_may_go
    test_nobody_is_let_on_the_track_near_a_train_with_a_block:
      - protection.allow_on_track/require_unoccupied
    test_people_ahead_of_a_train_or_beside_it_keep_it_standing:
      - protection.report_off_track/not_yours
      - tickets._require_still_safe/require_no_people
      - tickets.issue_ticket/require_still_safe
  test_refusals_in_a_zone:
    test_a_command_that_has_nothing_to_act_on_is_refused:
      - alarms.acknowledge_alarm/out_of_order
      - locating.relocate_train/out_of_order
      - paper._row/out_of_order
      - points._known_points/unknown_place
      - points.open_route_sheet/out_of_order
      - points._sheet/out_of_order
      - protection.resume_working/out_of_order
      - protection.reopen_place/out_of_order
      - protection.report_off_track/out_of_order
      - second_person._proposal/out_of_order
      - situation.Situation.place/unknown_place
      - start_and_end._confirm/not_neighbours
      - zone.extend_working/invalid_zone
    test_what_is_said_of_a_train_while_preparing_must_fit_the_line:
      - locating._queue/trains_unaccounted
      - locating._points_under/unknown_place
      - locating.report_platforms/unknown_place
      - reports._reported_train/require_phase
      - situation.Situation.train/require_phase
    test_a_train_of_one_zone_is_not_located_in_another_nor_a_zone_extended_up_to_it:
      - locating.locate_train/require_new_number
      - zone.extend_working/require_apart
    test_no_order_is_given_while_a_train_beyond_the_count_is_in_doubt:
      - locating.require_accounted/require_located
    test_a_zone_is_extended_once_at_a_time_and_not_over_an_admission:
      - paper.return_to_preparing/require_no_extension
      - zone.extend_working/require_no_extension
      - zone.extend_working/require_no_move
    test_no_zone_forgets_its_trains_while_one_may_be_in_two_zones:
      - paper.return_to_preparing/require_no_stray_train
      - start_and_end.restore_signalling/require_no_stray_train
      - zone.require_no_stray_train/require_located
      - zone.abandon_working/require_no_stray_train
    test_points_that_people_are_cranking_are_left_to_them:
      - points._require_unused/points_in_use#2
      - points.place_red_lamp/out_of_turn
      - points.operate_points/require_unused
    test_a_clamp_on_a_running_line_is_locked:
      - points.work_points/points_not_proved#3
    test_points_are_inspected_under_a_train_by_two_people_before_it_is_ordered_off:
      - points.inspect_points/out_of_order
      - points.inspect_points/require_two_people
      - points.inspect_points/require_unused
    test_a_place_is_closed_once_and_not_opened_to_trains_or_people_while_one_is_in_doubt:
      - protection.close_place/out_of_order
      - protection.reopen_place/require_located
      - protection.allow_on_track/require_located
    test_a_platform_is_not_reopened_while_one_train_stands_there_and_another_is_bound_for_it:
      - protection.reopen_place/require_unheld
    test_a_repeated_arrival_is_out_of_order_also_once_the_next_block_is_asked:
      - reports._reported_train/out_of_turn
    test_a_count_corrected_after_the_order_is_told_that_it_belongs_to_the_preparation:
      - situation.require_phase/out_of_order
    test_signalling_is_not_restored_over_a_failed_train_or_one_in_doubt:
      - start_and_end.restore_signalling/require_unoccupied
      - start_and_end.restore_signalling/require_located
    test_no_working_is_abandoned_over_people:
      - zone.abandon_working/require_nobody_on_track
  test_refusals_of_moves:
    test_an_admission_names_its_way_at_a_junction_and_waits_while_stopped:
      - at_station.admit_train/no_route
    test_a_station_takes_back_only_its_own_shunt_and_nobody_a_block_in_that_way:
      - at_station.cancel_admission/out_of_turn
      - ordered_moves.cancel_move/out_of_turn
      - ordered_moves.cancel_move/not_yours
    test_no_train_is_released_with_a_block_or_in_doubt:
      - at_station.release_train/require_no_move
      - at_station.release_train/require_located
    test_no_train_is_renumbered_in_a_section:
      - at_station.renumber_train/require_standing
    test_a_shunt_needs_a_standing_train_a_siding_and_a_zone_that_is_not_stopped:
      - at_station._shunt_route/no_route
      - at_station.shunt_train/require_standing
      - at_station.shunt_train/require_may_go
      - at_station.shunt_train/require_no_move
    test_no_shunt_or_ticket_is_given_before_the_latest_order_is_read_back:
      - at_station.shunt_train/require_acknowledged
      - tickets.issue_ticket/require_acknowledged
    test_a_shunt_waits_for_people_at_the_platform_or_in_any_siding_at_that_end:
      - at_station.shunt_train/require_no_people
      - at_station.shunt_train/require_no_people#2
    test_neither_train_of_a_rescue_is_removed_and_the_failed_one_is_not_located_elsewhere:
      - locating._require_not_being_rescued/require_no_move
      - locating._locate/require_not_being_rescued
      - locating.remove_train/require_no_move
      - locating.remove_train/require_not_being_rescued
      - zone.abandon_working/require_no_move
    test_a_set_back_is_ordered_once_and_for_a_located_train:
      - ordered_moves._section_of/require_located
      - ordered_moves.order_set_back/out_of_turn
    test_an_ordered_move_is_from_a_section_with_nobody_in_it:
      - ordered_moves._section_of/out_of_order
      - ordered_moves._run_to_platform/require_no_people
    test_a_train_on_points_at_one_end_is_not_ordered_to_the_other_until_they_are_inspected:
      - ordered_moves._require_points_underneath/route_not_ready
      - ordered_moves._run_to_platform/require_points_underneath
    test_a_train_is_not_ordered_out_of_a_section_that_a_rescue_train_is_entering:
      - ordered_moves._run_to_platform/require_unheld
    test_a_rescue_needs_every_train_located_and_starts_at_an_end_of_the_section:
      - ordered_moves.order_rescue/require_accounted
      - ordered_moves.order_rescue/require_located
      - ordered_moves.order_rescue/train_not_here
      - ordered_moves.order_rescue/require_nothing_ahead
    test_no_rescue_train_is_sent_to_a_train_that_may_move_and_only_one_is_sent:
      - ordered_moves.order_rescue/out_of_order
      - ordered_moves.order_rescue/require_no_move
      - ordered_moves.order_rescue/require_unheld
    test_no_rescue_train_is_sent_among_people:
      - ordered_moves.order_rescue/require_no_people
      - ordered_moves.order_rescue/require_no_people#2
    test_a_reverse_order_is_for_a_located_train_with_no_block_and_to_a_neighbour:
      - ordered_moves.authorise_reverse/require_no_move
      - ordered_moves.authorise_reverse/require_located
      - ordered_moves.authorise_reverse/not_neighbours
    test_a_stop_is_named_before_a_route_that_is_not_ready:
      - tickets.issue_ticket/require_may_go
    test_a_ticket_fault_is_reported_for_a_train_on_its_way_and_once:
      - tickets.report_ticket_fault/out_of_turn
      - tickets.report_ticket_fault/out_of_turn#2
  test_reverse:
    test_no_reverse_order_is_given_into_a_held_section_or_for_a_forward_run:
      - ordered_moves.authorise_reverse/out_of_order
      - ordered_moves.authorise_reverse/require_clear
  test_spacing:
    test_a_crowded_loop_is_gridlocked_until_an_order_reduces_the_spacing:
      - start_and_end.change_spacing/out_of_order
      - start_and_end.change_spacing/spacing_needed
  test_stranded_trains:
    test_locating_an_ordered_train_again_frees_no_platform:
      - locating.locate_train/require_no_move
    test_a_rescue_train_enters_a_closed_section_and_the_two_become_one:
      - ordered_moves._require_closed/out_of_order
      - ordered_moves.order_rescue/require_closed
    test_a_move_waits_for_every_train_and_for_the_stations_word:
      - ordered_moves._require_reported_empty/stations_disagree
      - ordered_moves.order_move/require_accounted
      - ordered_moves.order_move/require_no_move
      - ordered_moves.order_move/not_neighbour
      - ordered_moves.order_move/require_reported_empty
    test_a_train_that_stalls_is_ordered_out_of_its_closed_section:
      - ordered_moves.order_move/require_closed
      - protection.reopen_place/require_unoccupied
    test_a_train_on_points_creeps_off_them_once_they_are_inspected:
      - points._require_changeable/points_in_use
  test_ticket:
    test_a_voided_ticket_leaves_the_block_and_its_number_standing:
      - tickets._live_ticket/wrong_ticket
  test_instrument:
    test_only_a_drills_order_waits_for_a_signal_that_the_instrument_has_cleared:
      - start_and_end.start_block/require_no_authority
