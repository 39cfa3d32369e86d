# Every guard of the rules, and what shows that it is needed. removal.py explains the names.

# Taken out, the guard lets the search of this small world reach this kind of hazard.
alone:
  spacing.beyond: [spaced, spacing]
  guards.require_clear: [behind, occupied]
  guards.require_certain: [ending_while_out_of_touch, restored]
  guards.require_in_touch: [paper_while_preparing, restored]
  guards.require_passable: [shunting_beside_a_works_train, two_authorities]
  guards.require_unoccupied: [behind, occupied]
  guards.require_unheld: [opposing, two_authorities]
  guards.require_open: [guarded, closed]
  guards.require_no_people: [guarded, people]
  guards.require_end_free: [shunting_across_an_admission, two_authorities]
  guards.require_acknowledged: [order_not_taken_behind, no_order]
  guards.require_not_stopped: [entering, stopped]
  guards.require_not_held: [too_fast, held]
  guards.require_located: [rolling, in_doubt]
  guards.require_may_go: [entering, stopped]
  guards.require_may_be_ordered: [rescue_in_doubt, in_doubt]
  guards.require_not_being_rescued: [uncoupled_while_rescued, occupied]
  guards.require_not_backing_out: [backing_while_extending, people]
  guards.require_none_backing_out: [backing_across_a_shunt, two_authorities]
  guards.require_off_the_roll: [on_the_roll, people]
  guards.require_standing: [one_block, elsewhere]
  guards.require_no_move: [one_block, restored]
  guards.require_new_number: [namesake_entering, same_number]
  guards.new_units: [namesake_in_tow, same_number]
  guards.existing_route: [changing_track, no_rails]
  guards.require_set: [leaving_at_a_junction, forgotten]
  guards.require_prepared: [backing_into_the_new_part, occupied]
  __init__.decide/require_entitled: [wrong_post, stopped]
  at_station.admit_train/not_yours: [let_in_midway, two_authorities]
  at_station.admit_train/no_route: [entering_at_a_junction, points]
  at_station.admit_train/require_acknowledged: [order_not_taken_ahead, no_order]
  at_station.admit_train/require_not_stopped: [entering, stopped]
  at_station.admit_train/require_new_number: [namesake_entering, same_number]
  at_station.admit_train/not_in_force: [entering_from_the_new_part, occupied]
  at_station.admit_train/require_clear: [entering, occupied]
  at_station.admit_train/require_prepared: [entering_towards_the_new_part, spacing]
  at_station.admit_train/require_end_free: [shunting_across_an_admission, two_authorities]
  at_station.admit_train/require_no_people: [entering_past_people, people]
  at_station.admit_train/require_unoccupied: [astray_in_the_approach, occupied]
  at_station.admit_train/require_unheld: [entering_at_a_flat_junction, two_authorities]
  at_station.admit_train/require_open: [entering_through_a_closure, closed]
  at_station.cancel_admission/out_of_turn: [taken_back_the_wrong_way, people]
  at_station.cancel_admission/require_not_held: [held_at_the_gate, held]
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
  at_station.shunt_train/require_prepared: [shunting_across_the_new_part, occupied]
  at_station.shunt_train/require_open: [shunting_across_a_closure, closed]
  at_station.shunt_train/require_passable: [shunting_beside_a_works_train, two_authorities]
  at_station.shunt_train/require_no_people: [shunting_among_people, people]
  at_station.shunt_train/require_end_free: [shunting_across_an_admission, two_authorities]
  at_station.shunt_train/require_none_backing_out: [backing_across_a_shunt, two_authorities]
  at_station.shunt_train/require_no_people#2: [shunting_past_a_siding, people]
  blocks._require_direction_allowed/reverse_unauthorised: [backwards, reverse]
  blocks._require_direction_allowed/first_train_unconfirmed: [first_train, unconfirmed]
  blocks.request_block/require_standing: [one_block, elsewhere]
  blocks.request_block/require_no_move: [one_block, restored]
  blocks.request_block/require_direction_allowed: [backwards, reverse]
  blocks.approve_block/require_acknowledged: [order_not_taken_ahead, no_order]
  blocks.approve_block/require_clear: [opposing, two_authorities]
  blocks.approve_block/require_end_free: [entering_at_a_flat_junction, two_authorities]
  blocks.approve_block/require_none_backing_out: [backing_over_a_flat_junction, two_authorities]
  blocks.approve_block/require_passable: [crossing_beside_a_closure, two_authorities]
  blocks.read_back/read_back_mismatch: [one_block, no_consent]
  blocks.cancel_block/ticket_outstanding: [one_block, restored]
  closures._require_closed/out_of_order: [stated_clear_while_open, people]
  closures.state_clear_of_points/require_closed: [stated_clear_while_open, people]
  closures.state_clear_of_points/require_no_people: [crossing_beside_people, people]
  closures.reopen_place/require_unoccupied: [failed, called_clear]
  closures.reopen_place/require_located: [rolling_where_closed, called_clear]
  courses._lie_under/route_not_ready: [on_unlocked_points, points]
  courses._route_lying/no_route: [on_points_run_through, points]
  duty.require_entitled/not_yours: [not_taken_over, no_consent]
  duty.require_entitled/not_yours#2: [wrong_post, stopped]
  duty.require_entitled/not_on_duty: [off_duty, no_consent]
  duty.train_driven/not_yours: [phone_on_another_train, no_order]
  drivers._who_took/out_of_order: [phone_on_another_train, no_order]
  duty.sign_on/handover_mismatch: [relief, unbriefed]
  extent._points_named/unknown_place: [on_misnamed_points, points]
  locating._queue/trains_unaccounted: [queue_misheard, occupied]
  locating._require_room/line_not_clear: [taken_for_the_train_at_the_platform, restored]
  locating._order_unsound/require_no_move: [found_to_haul_another, too_fast]
  locating._locate/require_room: [taken_for_the_train_at_the_platform, restored]
  locating.locate_train/require_new_number: [namesake_in_another_zone, same_number]
  locating.locate_train/require_no_move: [ordered_and_mistaken, people]
  locating.relocate_train/out_of_order: [misplaced, occupied]
  locating.relocate_train/ticket_outstanding: [departure_withdrawn, people]
  locating.relocate_train/ticket_outstanding#2: [set_back_never_arrived, people]
  locating._strike_off/ticket_out: [on_the_roll, forgotten]
  locating._strike_off/require_no_move: [struck_off_while_ordered, forgotten]
  locating._strike_off/require_not_being_rescued: [struck_off_while_rescued, forgotten]
  locating.remove_train/require_phase: [struck_out, occupied]
  locating.remove_train/position_unknown: [arrival_withdrawn, forgotten]
  locating.remove_train/require_no_move: [ordered_and_mistaken, forgotten]
  locating.remove_train/require_not_being_rescued: [rescue_struck_out, forgotten]
  locating.require_roll_settled/ticket_out: [ticket_in_the_cab, stranded]
  locating.require_accounted/trains_unaccounted: [one_stranded, restored]
  locating.require_accounted/require_roll_settled: [forgotten_on_return, stranded]
  locating.require_accounted/require_located: [rolling_beyond_the_count, astray]
  ordered_moves.require_closed/out_of_order: [rescue_at_an_open_platform, occupied]
  ordered_moves.require_nothing_ahead/line_not_clear:
    [rescue_to_the_platform_past_another, occupied]
  ordered_moves.require_crossing_open/require_open: [rescue_across_a_closure, closed]
  ordered_moves._run_to/require_nothing_ahead: [queue_misheard, occupied]
  ordered_moves._run_to/require_unheld: [drawn_in_before_another, two_authorities]
  ordered_moves._run_to/require_no_people: [rescue_over_the_crossover, people]
  ordered_moves._run_to/require_clear: [recalling, two_authorities]
  ordered_moves._run_to/require_passable: [off_the_crossover, occupied]
  ordered_moves._run_to/require_no_people#2: [off_the_crossover_among_people, people]
  ordered_moves._run_to/require_crossing_open: [set_back_across_a_closure, closed]
  ordered_moves._run_to/require_points_seen: [longer_than_the_platform, points]
  ordered_moves._require_reported_empty/stations_disagree: [ordered_to_an_uncounted_train, occupied]
  ordered_moves.order_move/require_not_held: [ordered_while_held, held]
  ordered_moves.order_move/require_located: [ordered_in_doubt, in_doubt]
  ordered_moves.order_move/require_accounted: [ordered_before_all_are_found, occupied]
  ordered_moves.order_move/require_closed: [ordered_on, stopped]
  ordered_moves.order_move/require_no_move: [stranded_alone, two_ways]
  ordered_moves.order_move/require_reported_empty: [ordered_to_an_uncounted_train, occupied]
  ordered_moves.order_set_back/require_may_be_ordered: [set_back_in_doubt, in_doubt]
  ordered_moves._backing_out/require_may_go: [backing_during_a_stop, stopped]
  ordered_moves._backing_out/require_clear: [backing_over_the_crossover, people]
  ordered_moves._backing_out/require_prepared: [backing_into_the_new_part, occupied]
  ordered_moves._backing_out/require_no_people: [backing_out, people]
  ordered_moves._backing_out/require_end_free: [backing_across_a_shunt, two_authorities]
  ordered_moves._backing_out/require_none_backing_out: [backing_out_side_by_side, two_authorities]
  ordered_moves._backing_out/require_route: [backing_across_a_shunt, points]
  ordered_moves.authorise_reverse/require_not_backing_out: [backing_both_ways, people]
  ordered_moves.cancel_move/out_of_turn: [taken_back_the_wrong_way, people]
  ordered_moves.cancel_move/not_yours: [shunt_taken_back, people]
  ordered_moves.cancel_move/ticket_outstanding: [set_back_taken_back, people]
  orders._read_back/read_back_mismatch: [order_not_taken_ahead, no_order]
  paper._series_after/wrong_number#2: [an_old_paper_number, number_twice]
  paper.state_paper_number/wrong_number: [two_paper_numbers, number_twice]
  points._require_two_people/second_person_needed: [sent_to_crank, alone]
  points._require_unused/points_in_use: [over_points, points]
  points._require_unused/points_in_use#2: [cranking_under_the_panel, people]
  points._require_none_moving/under: [inspecting_under_a_stray, people]
  points._require_no_train/require_certain: [points_while_out_of_touch, points]
  points._require_no_train/require_off_the_roll: [points_before_the_roll, people]
  points._require_no_train/require_none_moving: [setting_the_way_out, people]
  points._require_no_train/under: [found_under_the_crank, points]
  points._require_changeable/require_unused: [over_points, points]
  points._require_changeable/require_no_train: [setting_the_way_out, people]
  points._require_changeable/points_in_use: [cranking_in_the_overrun, people]
  points.open_route_sheet/require_two_people: [sent_to_crank, alone]
  points.open_route_sheet/second_person_needed: [sent_to_crank, alone]
  points.open_route_sheet/out_of_order: [sent_out_for_nothing, people]
  points.open_route_sheet/require_changeable: [setting_the_way_out, people]
  points._sheet/out_of_order: [two_gangs, people]
  points.work_points/out_of_turn: [cranking, points]
  points.work_points/require_no_train: [found_under_the_crank, points]
  points.work_points/points_not_proved: [cranked_badly, points]
  points.work_points/points_not_proved#2: [cranked_badly, points]
  points.work_points/points_not_proved#3: [clamped_loosely, points]
  points.close_route_sheet/out_of_turn: [cranking, points]
  points.operate_points/confirmation_needed: [unlocking_the_wrong_points, points]
  points.operate_points/require_changeable: [over_points, points]
  points.operate_points/points_locked: [locked, points]
  points.inspect_points/out_of_order: [inspecting_open_track, people]
  points.inspect_points/require_two_people: [on_points, alone]
  points.inspect_points/require_none_moving: [inspecting_under_a_stray, people]
  points.remove_clamp/require_changeable: [clamped, points]
  protection.resume_working/require_located: [rolling, astray]
  protection.allow_on_track/require_certain: [leave_while_out_of_touch, people]
  protection.allow_on_track/require_off_the_roll: [on_the_roll, people]
  protection.allow_on_track/require_unheld: [guarded, people]
  protection.allow_on_track/require_unheld#2: [shunting_past_a_siding, people]
  protection.allow_on_track/require_located: [rolling, people]
  protection.allow_on_track/require_not_backing_out: [backing_both_ways, people]
  protection.allow_on_track/require_unoccupied: [people_at_the_platform, people]
  protection.report_off_track/not_yours: [reported_out_from_afar, people]
  reports._observed/out_of_order: [too_fast_at_the_edge, held]
  reports._arriving/out_of_turn: [works, people]
  rescue._way_up_to/train_not_here: [rescue_on_the_other_track, no_rails]
  rescue._require_way_open/require_nothing_ahead: [rescue_of_the_far_unit, occupied]
  rescue._require_way_open/require_unoccupied: [rescue_through_another, occupied]
  rescue._require_way_open/require_nothing_ahead#2: [rescue_to_the_platform_past_another, occupied]
  rescue._require_way_open/require_nothing_ahead#3: [rescue_past_another, occupied]
  rescue._require_way_open/require_nothing_ahead#4: [rescue_within_the_section, occupied]
  rescue._entry/require_certain: [rescue_while_out_of_touch, two_ways]
  rescue._entry/require_no_people: [rescue_among_people, people]
  rescue._entry/require_passable: [rescue_over_the_crossover, occupied]
  rescue._entry/require_no_people#2: [rescue_over_the_crossover, people]
  rescue._entry/require_crossing_open: [rescue_across_a_closure, closed]
  rescue._entry/require_points_seen: [rescuer_longer_than_the_platform, points]
  rescue._ready_for_order/require_accounted: [rescue_before_all_are_found, occupied]
  rescue._ready_for_order/require_may_be_ordered: [rescue_in_doubt, in_doubt]
  rescue._ready_for_order/require_no_move: [rescue_with_a_ticket, two_ways]
  rescue.order_rescue/require_located: [rescue_of_a_stray, in_doubt]
  rescue.order_rescue/out_of_order: [rescue, two_authorities]
  rescue.order_rescue/require_not_backing_out: [backing_from_a_rescue, two_authorities]
  rescue.order_rescue/require_way_open: [rescue_through_another, occupied]
  rescue.order_rescue/require_not_held: [rescue_of_the_wrong_train, no_rails]
  rescue.order_works_train/require_closed: [works, no_consent]
  rescue.order_works_train/require_unoccupied: [works_at_a_failed_train, occupied]
  rescue.report_uncoupled/not_yours: [uncoupled_from_afar, too_fast]
  rescue.report_uncoupled/require_not_being_rescued: [uncoupled_while_rescued, occupied]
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
  start_and_end.start_block/require_not_stopped: [paper_while_preparing, in_doubt]
  start_and_end.start_block/require_stations_agree: [miscounted, occupied]
  start_and_end.start_block/paper_number_missing: [back_from_paper, number_twice]
  start_and_end._confirm/require_clear: [first_train, called_clear]
  start_and_end._confirm/require_unoccupied: [wrong_train_withdrawn, called_clear]
  start_and_end.change_spacing/spacing_needed: [crowding, spacing]
  start_and_end.end_block/require_no_extension: [ending_while_extending, restored]
  start_and_end._staying/line_not_clear: [guarded, restored]
  start_and_end._staying/require_not_stopped: [entering, restored]
  start_and_end._staying/points_locked: [clamped, restored]
  start_and_end.restore_signalling/require_unoccupied: [failed, restored]
  start_and_end.restore_signalling/require_nobody_on_track: [guarded, restored]
  start_and_end.restore_signalling/require_located: [in_doubt_at_the_end, restored]
  start_and_end.restore_signalling/require_unoccupied#2: [ending_on_points, restored]
  start_and_end.restore_signalling/require_not_held: [held_at_the_end, restored]
  start_and_end.restore_signalling/require_not_backing_out: [backing_out, restored]
  start_and_end.restore_signalling/require_certain: [ending_while_out_of_touch, restored]
  start_and_end.restore_signalling/stations_unconfirmed: [one_station_not_asked, restored]
  steps.at_step/not_yours: [following, no_consent]
  steps.at_step/out_of_turn#2: [one_block, no_consent]
  tickets.require_still_safe/require_may_go: [entering, stopped]
  tickets.require_still_safe/require_clear: [spacing_found_taken, spacing]
  tickets.require_still_safe/require_prepared: [spacing_in_the_new_part, spacing]
  tickets.require_still_safe/require_no_people: [people_at_the_platform, people]
  tickets.require_still_safe/require_not_recalled: [guarded, closed]
  tickets.require_not_recalled/recalled: [guarded, closed]
  tickets.require_may_write/not_yours: [written_on_the_platform, unchecked]
  tickets.issue_ticket/require_may_write: [written_on_the_platform, unchecked]
  tickets.issue_ticket/order_unacknowledged: [briefing, no_order]
  tickets.hand_ticket/not_yours: [handed_on_the_platform, unchecked]
  tickets.require_limit_stands/wrong_ticket: [limit_lowered, too_fast]
  tickets.live_ticket/wrong_ticket: [old_paper, void_ticket]
  tickets.hand_ticket/require_still_safe: [entering, stopped]
  tickets.hand_ticket/require_limit_stands: [limit_lowered, too_fast]
  tickets.void_ticket/ticket_outstanding: [opposing, two_authorities]
  zone._require_apart/zone_overlap: [a_second_failure, two_zones]
  zone.require_no_extension/out_of_order: [ending_while_extending, restored]
  zone.require_nobody_on_track/require_no_people#2: [people_in_the_approach, restored]
  zone.require_nobody_on_track/line_not_clear: [cranking_beyond_the_edge, restored]
  zone.require_no_stray_train/require_located: [astray_in_a_new_zone, restored]
  zone.require_no_stray_train/require_unoccupied: [abandoned_across_the_edge, occupied]
  zone.declare_failure/require_apart: [a_second_failure, two_zones]
  zone.extend_working/require_apart: [extending_to_another, two_zones]
  zone.extend_working/require_no_move: [extending_over_a_shunt, two_authorities]
  zone.extend_working/require_not_backing_out: [backing_while_extending, people]
  zone.abandon_working/require_no_stray_train: [astray_in_a_new_zone, restored]
  zone.abandon_working/require_nobody_on_track: [abandoned_over_people, restored]
  zone.abandon_working/require_no_move: [stranded_alone, restored]
  zone.abandon_working/require_not_held: [given_up_while_held, restored]
  zone.abandon_working/require_unoccupied: [given_up_over_a_train, restored]
  zone.abandon_working/require_roll_settled: [on_the_roll, restored]
  zone.abandon_working/require_not_stopped: [given_up_during_a_stop, restored]
  zone.abandon_working/require_in_touch: [paper_while_preparing, restored]
  hand_over.require_no_authority/train_in_section: [left_on_the_signal, occupied]
  hand_over.require_no_authority/out_of_order: [signal_left_clear, two_authorities]
  instrument._require_in_use/out_of_order: [signal_accepted, two_authorities]
  instrument.clear_signal/require_in_use: [signal_accepted, two_authorities]

# The world, the hazard, and the guards that must be out too. With any one of the set back in, the
# search of that world finds nothing.
backed:
  guards.require_points_unfouled:
    - shunting_at_a_train_on_points
    - occupied
    - at_station.shunt_train/require_clear
    - at_station.shunt_train/require_open
  guards.require_secured:
    [disturbed_before_the_ticket, points, tickets.require_still_safe/require_not_recalled]
  at_station.admit_train/require_none_backing_out:
    [backing_at_an_admission, two_authorities, at_station.admit_train/require_clear]
  at_station.release_train/require_not_being_rescued:
    [rescue_mistaken, forgotten, locating._locate/require_not_being_rescued]
  at_station.renumber_train/not_yours:
    [renumbering_from_afar, misnamed, at_station.renumber_train/require_standing]
  at_station.shunt_train/require_points_unfouled:
    - shunting_at_a_train_on_points
    - occupied
    - at_station.shunt_train/require_clear
    - at_station.shunt_train/require_open
  blocks.request_block/require_acknowledged:
    [order_not_taken_behind, no_order, tickets.issue_ticket/require_acknowledged]
  blocks.request_block/require_may_go:
    - stopped_before_the_request
    - stopped
    - blocks.approve_block/require_may_go
    - tickets.issue_ticket/require_may_go
    - tickets.require_still_safe/require_may_go
  blocks.request_block/not_neighbours:
    [asking_beyond_the_zone, occupied, blocks._require_direction_allowed/first_train_unconfirmed]
  blocks.request_block/require_clear:
    [behind, occupied, blocks.approve_block/require_clear]
  blocks.approve_block/require_may_go:
    - stopped_before_the_approval
    - stopped
    - tickets.issue_ticket/require_may_go
    - tickets.require_still_safe/require_may_go
  closures.state_clear_of_points/require_located:
    - stated_clear_of_a_stray
    - astray
    - at_station.shunt_train/require_passable
    - protection.resume_working/require_located
  closures.state_clear_of_points/require_no_move:
    [stated_clear_of_an_ordered_train, occupied, at_station.shunt_train/require_passable]
  closures.state_clear_of_points/require_unoccupied:
    [stated_clear_of_a_train_on_points, closed, at_station.shunt_train/require_clear]
  courses.out_to/not_neighbour:
    [ordered_too_far, no_rails, guards.existing_route]
  locating._locate/require_not_being_rescued:
    [rescue_mistaken, forgotten, at_station.release_train/require_not_being_rescued]
  locating.require_roll_settled/trains_unaccounted:
    [on_the_roll, restored, locating.require_roll_settled/ticket_out]
  ordered_moves._run_to/require_certain:
    [ordered_while_out_of_touch, two_authorities, ordered_moves._run_to/require_clear]
  ordered_moves._run_to/require_unoccupied:
    [uncoupled_across_the_platform, occupied, ordered_moves.require_nothing_ahead/line_not_clear]
  ordered_moves._run_to/require_end_free:
    [ordered_across_a_shunt, occupied, ordered_moves._run_to/require_unheld]
  ordered_moves._run_to/require_points_unfouled:
    [ordered_at_a_train_on_points, occupied, ordered_moves.require_nothing_ahead/line_not_clear]
  ordered_moves.authorise_reverse/require_no_move:
    [reversing_with_a_ticket, people, blocks.request_block/require_no_move]
  ordered_moves.authorise_reverse/require_located:
    [reversing_in_doubt, in_doubt, guards.require_may_go]
  ordered_moves.authorise_reverse/require_clear:
    - reversing_among_people
    - people
    - blocks.request_block/require_clear
    - blocks.approve_block/require_clear
  points.operate_points/require_unused:
    [cranking_under_the_panel, people, points.operate_points/out_of_order]
  points.operate_points/out_of_order:
    [cranking_under_the_panel, people, points.operate_points/require_unused]
  points.inspect_points/require_unused:
    [on_points, people, points._require_none_moving/under]
  reports.withdraw_report/out_of_order:
    [two_false_reports, occupied, reports.withdraw_report/not_yours]
  reports.withdraw_report/not_yours:
    [two_false_reports, occupied, reports.withdraw_report/out_of_order]
  rescue._way_up_to/require_closed:
    [rescue_at_an_open_platform, occupied, rescue.order_rescue/require_closed]
  rescue._entry/require_unheld:
    [rescued_from_both_ends, two_authorities, rescue.order_rescue/require_not_being_rescued]
  rescue._entry/require_end_free:
    [works_across_a_shunt, two_authorities, rescue._entry/require_unheld]
  rescue._entry/require_points_unfouled:
    [rescue_at_a_train_on_points, occupied, ordered_moves.require_nothing_ahead/line_not_clear]
  rescue.order_rescue/require_closed:
    [rescue_at_an_open_platform, occupied, rescue._way_up_to/require_closed]
  rescue.order_rescue/require_not_being_rescued:
    [rescued_from_both_ends, two_authorities, rescue._entry/require_unheld]
  situation.require_phase/out_of_order:
    [struck_out, occupied, situation.require_phase/out_of_order#2]
  situation.require_phase/not_in_force:
    [too_early, occupied, situation.require_phase/out_of_order#2]
  situation.require_phase/not_in_force#2:
    [too_late, no_order, situation.require_phase/out_of_order#2]
  start_and_end.restore_signalling/require_unheld:
    [one_block, restored, start_and_end.restore_signalling/line_not_clear]
  start_and_end.restore_signalling/require_no_stray_train:
    [astray_in_an_ending_zone, restored, start_and_end._staying/require_not_stopped]
  start_and_end.restore_signalling/line_not_clear:
    [one_block, restored, start_and_end.restore_signalling/require_unheld]
  tickets.require_still_safe/require_secured:
    [disturbed_before_the_ticket, points, tickets.require_still_safe/require_not_recalled]
  tickets.issue_ticket/require_acknowledged:
    [order_not_taken_behind, no_order, blocks.request_block/require_acknowledged]
  tickets.issue_ticket/require_may_go:
    [stopped_before_the_ticket, stopped, tickets.require_still_safe/require_may_go]
  tickets.issue_ticket/require_still_safe:
    [closed_before_the_ticket, closed, tickets.hand_ticket/require_still_safe]
  zone.require_nobody_on_track/require_no_people:
    [extending_the_new_part, restored, zone.require_nobody_on_track/require_no_people#2]
  zone.extend_working/require_no_extension:
    [extending_twice, two_zones, zone.extend_working/require_apart]
  zone.extend_working/invalid_zone:
    [extending_the_new_part, restored, zone.require_nobody_on_track/require_no_people#2]
  instrument.press_button/require_in_use:
    [signal_asked_for, two_authorities, instrument.clear_signal/require_in_use]

# These protect nothing on the ground, each for the reason that it is listed under. Some small world
# must run into the guard, and none that does may have a hazard without it.
harmless:
  # It names a train, place, number or row that does not exist.
  unknown_name:
    - at_station._shunt_route/no_route
    - closures.state_clear_of_points/not_neighbour
    - locating.report_platforms/unknown_place
    - ordered_moves.authorise_reverse/not_neighbours
    - paper._series_after/wrong_number
    - paper.correct_log_entry/unknown_entry
    - points._known_points/unknown_place
    - rescue.order_works_train/not_neighbours
    - situation.Situation.train/unknown_train
    - situation.Situation.known_station/unknown_place
    - situation.Situation.place/not_neighbours
    - situation.Situation.known_place/unknown_place
    - start_and_end._confirm/not_neighbours
    - start_and_end._staying/unknown_place
  # The working, block, order, alarm, stop, closure, hold or doubt that it is about is not there.
  nothing_to_act_on:
    - alarms.acknowledge_alarm/out_of_order
    - closures.reopen_place/require_closed
    - doubt.doubt_picture/out_of_order
    - doubt.confirm_unchanged/out_of_order
    - ordered_moves.order_set_back/out_of_turn
    - orders._read_back/out_of_order
    - papers.collect_ticket/out_of_order
    - points.remove_clamp/out_of_order
    - protection.resume_working/out_of_order
    - protection.lift_hold/out_of_order
    - protection.report_off_track/out_of_order
    - rescue.report_coupled/out_of_order
    - rescue.report_uncoupled/out_of_order
    - restrictions.lift_restriction/out_of_order
    - situation.Situation.workings/not_in_force
    - steps.at_step/out_of_turn
    - tickets.report_ticket_fault/out_of_turn
  # It has been done already, and doing it again would free nothing.
  repeat:
    - alarms._closures/out_of_order
    - points.place_red_lamp/out_of_turn
    - second_person.propose/second_person_needed
    - tickets.report_ticket_fault/out_of_turn#2
  # It would give no authority: a reverse order forwards, no narrower a spacing, a zone or a
  # restriction with no section, or a resumption that leaves the zone stopped for paper.
  needless:
    - ordered_moves.authorise_reverse/out_of_order
    - protection.resume_working/require_not_stopped
    - restrictions._sections/invalid_zone
    - start_and_end.change_spacing/out_of_order
    - zone.declare_failure/invalid_zone
  # It is stricter than need be: each place concerned stays occupied or held.
  frees_nothing:
    - closures.reopen_place/require_unheld
    - closures.reopen_place/require_unoccupied#2
    - closures.reopen_place/require_unheld#2
    - rescue.report_coupled/out_of_turn
  # It is about a row of the train log, which no rule reads.
  log_only:
    - paper._row/out_of_order
  # It is about printing or carrying a ticket that is already written. The hand-over checks it all.
  paper_only:
    - papers._before_hand_over/require_not_recalled
    - papers.print_ticket/require_may_write
    - papers.print_ticket/out_of_order
  # It keeps supervision from reminding someone of a step that is barred.
  reminder:
    - alarms._require_step_open/require_still_safe
    - alarms._require_step_open/require_may_go
    - alarms._require_step_open/require_clear
    - alarms.raise_alarm/require_step_open
  # The command is refused either way. This only chooses the words.
  wording:
    - ordered_moves._require_stranded/out_of_order
    - ordered_moves.order_move/require_stranded
    - reports._reported_train/require_phase
    - reports._reported_train/out_of_turn
    - situation.Situation.train/require_phase
