(** Every feasible design obeys the rows about the whole network, and so the bound. *)

From Earwitness Require Export WholeRows.

Section Sound.
  Variables (p : problem) (w : whole) (rival : list positive) (z : positive -> bool).
  Local Notation c := (catalogue_of p).
  Local Notation fr := (frame_of p c (requirement_of p) w).
  Local Notation roots := (all_roots fr).
  Local Notation picked := (keeps rival).
  Local Notation ring := (on_ring (links p) picked roots).
  Hypothesis named : well_named p.
  Hypothesis is_feasible : feasible p rival.
  Hypothesis described : forall l, In l (links p) -> z (ring_variable l) = ring l
    /\ z (forth_variable l) = forth_spur (links p) picked roots l
    /\ z (back_variable l) = back_spur (links p) picked roots l.

  Lemma source_is_root s : In s (sources p) -> In s roots.
  Proof using Type. intros; apply in_select; auto. Qed.

  Lemma far_from_sound number s some r : incl some roots -> far_from fr number s some = true ->
    In r some ->
    let side := member (inside (get nowhere (whole_regions fr) number)) in side r <> side s.
  Proof using Type.
    intros Sub F Hr; cbv zeta; either F.
    - apply andb_prop in F as [-> Free]; apply not_true_iff_false; revert Free.
      now apply rootless_sound, member_set_of, Sub.
    - apply (all_in F) in Hr; intros E; now rewrite E, xorb_nilpotent in Hr.
  Qed.

  Lemma towards_spur side s l : In l (links p) ->
    z (towards side s l) = spur_into (links p) picked roots side s l.
  Proof using described.
    intros Hl; unfold towards, spur_into; destruct (eqb _ _); now apply described.
  Qed.

  Lemma rings_counted (test : link -> bool) found :
    (forall l, In l (links p) -> test l = true -> In l found) ->
    count (fun l => ring l && test l) (links p) <= value (ring_links found) z.
  Proof using named described.
    intros Found; unfold ring_links; rewrite value_add_terms; cbn [value]; rewrite Z.add_0_l.
    apply sum_incl; [apply proper_distinct, named | intros l _; now destruct (z _)|]; intros l Hl.
    rewrite (proj1 (described l Hl)); specialize (Found l Hl); destruct (ring l), (test l); simpl;
      auto with zarith.
  Qed.

  Lemma root_reached s r : required p s -> In r roots -> connected (offered p) s r ->
    exists r, In r roots /\ connected (kept p rival) r s.
  Proof using is_feasible.
    intros Hs Hr P; destruct (existsb (connectedb (links p) (fun _ => true) s) (sources p)) eqn:E.
    - apply existsb_exists in E as (t & Ht & C); apply connectedb_true in C.
      destruct (supplies _ _ is_feasible s Hs) as (t' & ? & ?);
        eauto using source_is_root, connected_sym.
      exists t; split; auto; apply (connected_mono _ _ _ _ C); now intros l [].
    - assert (Unfed : ~ met p (connected (offered p)) (Supplied s)).
      { intros (t & Ht & C); apply not_true_iff_false in E; apply E, existsb_exists; exists t.
        split; auto; apply connectedb_true, (connected_mono _ _ _ _ C); now split. }
      exists r; split; auto; apply connected_sym, (connects _ _ is_feasible); auto.
      apply in_select in Hr as [[_ M] | Hr]; [now apply in_required_sites, member_set_of|].
      destruct Unfed; now exists r.
  Qed.

  Theorem reach_obeyed number s : obeys z (reach_row fr number s).
  Proof using named is_feasible described.
    unfold reach_row; assert (B := regions_bounded (links p) (whole_growths w) number).
    change (regions_of _ _) with (whole_regions fr) in B; assert (Rings := rings_counted _ _ B).
    destruct (_ && _) eqn:C; [|apply obeys_nothing]; apply andb_prop in C as [C Far].
    apply andb_prop in C as [Required Leads]; apply member_set_of, in_required_sites in Required.
    apply leads_connected in Leads as (r0 & Hr0 & P); destruct (root_reached s r0) as (r & Hr & C);
      auto.
    assert (Apart := fun r => far_from_sound number s roots r (incl_refl _) Far).
    set (region := get nowhere _ _) in *; set (side := member (inside region)) in *.
    unfold obeys; cbn [at_least coefficients]; rewrite value_add_terms, sum_scale.
    fold (count (fun l => z (towards side s l)) (boundary region)).
    assert (N := count_nonneg (fun l => z (towards side s l)) (boundary region)).
    assert (N' := count_nonneg (fun l => ring l && crosses side l) (links p)).
    destruct (reach_from_roots (links p) picked roots side r s Hr C Apart)
      as [Two | (l & Hl & X & Spur)]; [lia|].
    enough (1 <= count (fun l => z (towards side s l)) (boundary region)) by lia.
    apply (count_one _ l); [now apply B | now rewrite towards_spur].
  Qed.

  (** The design survives the row's failures, or some of them, with those of links that are not
      sturdy. *)
  Lemma survives_more n k failed walk some more :
    all_happen p failed -> must_survive p fr n k failed walk = true -> some = failed \/ some = [] ->
    (forall e, In e more -> offered p e /\ is_sturdy p fr n k e = false) ->
    size some + size more < k ->
    survives p (kept p rival) n (map OfLink more ++ some).
  Proof using named is_feasible.
    intros Happen M Some Weak Few; apply andb_prop in M as [M Except];
      apply andb_prop in M as [M Possible]; apply andb_prop in M as [Asked Alive].
    assert (Size : size (map OfLink more ++ some) < k) by (rewrite size_app, size_map; lia).
    apply (asked_survives _ _ _ k); auto; split; auto.
    - intros f Hf; apply in_app_or in Hf as [Hf | Hf].
      + apply in_map_iff in Hf as (e & <- & He); destruct (Weak e He) as [? S].
        unfold is_sturdy in S; facts; repeat split; auto; now apply is_safe_false.
      + destruct Some as [-> | ->]; [|easy]; now apply (spared_counts p named failed n).
    - intros W; rewrite W in Possible; apply (withstands_mono _ _ _ k); [|lia].
      apply (levels_withstand p (links p) _ _ _ named (incl_refl _) Possible).
    - intros E; rewrite E in Except; apply andb_prop in Except as [Two S]; apply Z.leb_le in Two.
      apply network_survives_sound in S; auto; assert (Met := survives_met _ _ _ _ S).
      destruct more as [|e more]; [destruct Some as [-> | ->]; auto using survives_nothing|].
      assert (more = [] /\ some = []) as [-> ->]
        by (destruct more, some; auto; unfold size in Few; simpl length in Few; lia).
      apply (no_bridge_survives p (whole_prospects w)); auto.
      destruct (Weak e (or_introl eq_refl)) as [_ Not]; apply orb_false_elim in Not as [_ Not].
      rewrite E in Not; now apply negb_false_iff.
  Qed.

  (** If few other ring links cross, they can fail too, and a path then crosses by a sturdy link. *)
  Lemma sturdy_crossing number n k failed walk :
    let side := member (inside (get nowhere (whole_regions fr) number)) in
    let open := fun l => crosses side l && is_spared c failed l in
    all_happen p failed -> is_cut p fr number n = true ->
    must_survive p fr n k failed walk = true ->
    size failed
      + count (fun l => ring l && (open l && negb (is_sturdy p fr n k l))) (links p) < k ->
    exists l, In l (links p) /\ open l = true /\ is_sturdy p fr n k l = true /\ picked l = true
      /\ (leads_to_root fr n = true ->
          ring l = true \/ spur_into (links p) picked roots side (origin n) l = true).
  Proof using named is_feasible.
    intros side open Happen Cut Must; rewrite <- size_filter; set (weak := filter _ _); intros Few.
    assert (S : survives p (kept p rival) n (map OfLink weak ++ failed)).
    { apply (survives_more n k failed walk); auto; intros e He; apply filter_In in He as [];
        now facts. }
    apply met_goal in S as (goal & Goal & P); apply connected_sym in P.
    apply (avoid_spurs (links p) picked roots (fun l => negb (is_sturdy p fr n k l))) in P;
      [|now intros l [] |].
    2: { intros e [He _] Weak; apply negb_true_iff in Weak.
         assert (Unsafe := Weak); unfold is_sturdy in Unsafe; facts.
         destruct (proj1 (met_goal _ _ _) (survives_more n k failed walk [] [e] Happen Must
           (or_intror eq_refl) ltac:(now intros ? [<- | []]) ltac:(cbn; lia))) as (t & Ht & Q).
         rewrite (rooted_alike _ _ _ e (origin n) t).
         - destruct n; simpl in Goal, Ht;
             [congruence | now rewrite !root_rooted by now apply source_is_root].
         - apply (connected_mono _ _ _ _ Q); intros l [Hl Whole]; split; auto; intros ->.
           apply (Whole (OfLink e)); [now left | now apply takes_itself, is_safe_false]. }
    assert (Apart : side goal <> side (origin n)).
    { destruct n as [u v | u];
        [|now apply (far_from_sound number u (sources p) goal source_is_root)].
      simpl in Goal; subst goal; unfold is_cut in Cut; fold side in Cut; intros E; simpl in E.
      now rewrite E, xorb_nilpotent in Cut. }
    set (K := fun l => _ /\ _) in P.
    assert (Crossing : forall l, K l -> crosses side l = true ->
      In l (links p) /\ open l = true /\ is_sturdy p fr n k l = true /\ picked l = true).
    { intros l [[[Hl Picked] Whole] Ring] X; assert (Open : open l = true).
      { apply andb_true_intro; split; auto; apply is_spared_true; auto using in_or_app. }
      repeat split; auto; apply not_false_is_true; intros Weak; apply (Whole (OfLink l)).
      - apply in_or_app; left; apply in_map, filter_In;
          now rewrite Ring, Open, Weak by now rewrite Weak.
      - unfold is_sturdy in Weak; facts; now apply takes_itself, is_safe_false. }
    destruct (leads_to_root fr n) eqn:Root.
    - destruct (first_entry (links p) picked roots K side goal (origin n)) as (l & Hl & X & Role);
        auto.
      + now intros l [[]].
      + destruct n; simpl in Goal; [subst; now apply member_set_of | now apply source_is_root].
      + exists l; specialize (Crossing l Hl X); tauto.
    - destruct (connected_crosses side _ _ _ P Apart) as (l & Hl & X); exists l.
      specialize (Crossing l Hl X); intuition discriminate.
  Qed.

  Theorem spared_obeyed number n k failed walk :
    all_happen p failed -> obeys z (spared_row p fr number n k failed walk).
  Proof using named is_feasible described.
    intros Happen; unfold spared_row; rewrite how_many_size; destruct (_ && _) eqn:C;
      [|apply obeys_nothing].
    apply andb_prop in C as [C Must]; apply andb_prop in C as [Left Cut]; apply Z.leb_le in Left.
    assert (B := regions_bounded (links p) (whole_growths w) number).
    change (regions_of _ _) with (whole_regions fr) in B.
    assert (Cases := sturdy_crossing number n k failed walk Happen Cut Must);
      cbv beta zeta in Cases.
    set (region := get nowhere _ _) in *; set (side := member (inside region)) in *.
    set (spared := select _ (boundary region) _); set (sturdy := select _ spared _).
    assert (Spared : forall l, In l (links p) ->
      crosses side l && is_spared c failed l = true -> In l spared).
    { intros l Hl Open; apply andb_prop in Open as []; apply in_select; auto. }
    unfold obeys; cbn [at_least coefficients]; rewrite !value_add_terms, !sum_scale.
    assert (Plain : value (ring_links spared) z = count (fun l => z (ring_variable l)) spared).
    { unfold ring_links; rewrite value_add_terms, sum_scale; cbn [value]; unfold count; lia. }
    assert (Terms : forall (variable : link -> positive) ls,
      let n := sum (fun l => Z.b2z (z (variable l))) ls in
      0 <= n /\ forall l, In l ls -> z (variable l) = true -> 1 <= n).
    { split; [apply count_nonneg | intros l; apply (count_one (fun l => z (variable l)))]. }
    destruct (Terms ring_variable spared) as [N0 O0], (Terms ring_variable sturdy) as [N1 O1],
      (Terms (towards side (origin n)) sturdy) as [N2 O2],
      (Terms (entering (origin n) side) (if leads_to_root fr n then [] else sturdy)) as [N3 O3].
    clear Terms; unfold count in Plain; rewrite <- Plain in N0, O0; clear Plain.
    match type of Cases with _ + count ?test _ < _ ->
    _ => set (weak := count test (links p)) in * end.
    assert (Weak : weak <= value (ring_links spared) z).
    { apply rings_counted; intros l Hl T; apply andb_prop in T as []; auto. }
    destruct (Z.le_gt_cases k (size failed + weak)) as [Many | Few];
      [clear - Left Many Weak N1 N2 N3; nia|].
    destruct (Cases Few) as (l & Hl & Open & Sturdy & Picked & Role); apply Spared in Open; auto.
    assert (Firm : In l sturdy) by (apply in_select; auto).
    specialize (O0 l Open); specialize (O1 l Firm); specialize (O2 l Firm); specialize (O3 l).
    assert (z (ring_variable l) = true \/ z (towards side (origin n) l) = true
      \/ leads_to_root fr n = false /\ z (entering (origin n) side l) = true) as [R | [R | [E R]]].
    { destruct (leads_to_root fr n);
        [rewrite towards_spur, (proj1 (described l Hl)) by auto; tauto|].
      assert (One := one_role (links p) picked roots l); destruct (described l Hl) as (X & F & K).
      rewrite <- X, <- F, <- K, Picked in One; unfold towards, entering; clear - One.
      destruct (eqb _ _), (z (ring_variable l)), (z (forth_variable l)), (z (back_variable l));
        now auto. }
    - apply O0 in R as R0; apply O1 in R; clear - Left R R0 N2 N3; nia.
    - apply O2 in R; clear - Left R N0 N1 N3; nia.
    - rewrite E in *; apply O3 in R; auto; clear - Left R N0 N1 N2; nia.
  Qed.

  Lemma whole_rule_obeyed earlier r : obeys_all z earlier -> obeys z (whole_row p fr earlier r).
  Proof using named is_feasible described.
    intros Earlier; destruct r as [v | | |]; cbn [whole_row].
    - unfold obeys; cbn [at_least coefficients]; rewrite value_add_term; now destruct (z v).
    - apply reach_obeyed.
    - apply spared_obeyed, failures_happen.
    - apply obeys_rounded, obeys_combination; auto using obeys_nothing.
  Qed.
End Sound.

Theorem whole_bound p w bound rival : well_named p -> feasible p rival ->
  check_whole p (catalogue_of p) (requirement_of p) w bound = true -> bound <= cost p rival.
Proof.
  intros Named F C; set (roots := all_roots (frame_of p (catalogue_of p) (requirement_of p) w)).
  destruct (assignment (links p) (on_ring (links p) (keeps rival) roots)
    (forth_spur (links p) (keeps rival) roots) (back_spur (links p) (keeps rival) roots)
    (fun _ => false) Named) as (z & _ & X).
  transitivity (objective_value (prices (links p)) z).
  - revert C; apply branch_and_bound; [apply prices_not_negative, Named|].
    apply fold_invariant; [|intros k; apply obeys_nothing].
    intros rows r _ R k; rewrite get_put; destruct (_ =? _)%positive; auto.
    now apply (whole_rule_obeyed p w rival).
  - apply prices_paid; [apply Named|]; intros l Hl; destruct (X l Hl) as (-> & -> & ->).
    now rewrite one_role.
Qed.
