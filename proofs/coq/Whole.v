(** Every allowed design obeys the rows about the whole network, and so the bound. *)

From Earwitness Require Export WholeRows.

Section Sound.
  Variables (p : problem) (w : whole) (rival : list positive) (lost : list site).
  Variable z : positive -> bool.
  Local Notation c := (catalogue_of p).
  Local Notation fr := (frame_of p c (requirement_of p) w).
  Local Notation roots := (all_roots fr).
  Local Notation picked := (keeps rival).
  Local Notation ring := (on_ring (links p) picked roots).
  Hypothesis named : well_named p.
  Hypothesis is_allowed : allowed p rival lost.
  Hypothesis described : forall l, In l (links p) -> z (ring_variable l) = ring l
    /\ z (forth_variable l) = forth_spur (links p) picked roots l
    /\ z (back_variable l) = back_spur (links p) picked roots l.
  Hypothesis marked : forall s, z (site_variable s) = is_in lost s.

  Lemma no_negative_bit v : 0 <= Z.b2z (z v).
  Proof using Type. apply b2z_range. Qed.

  Lemma is_feasible : feasible (waiving p lost) rival.
  Proof using is_allowed. apply is_allowed. Qed.

  Lemma firm_required s : member (firm_set fr) s = true -> required (waiving p lost) s.
  Proof using is_allowed.
    assert (Staked := proj1 (proj1 is_allowed)); cbn [frame_of firm_set].
    destruct (is_empty (stakes p)) eqn:E; intros M; apply member_set_of, in_required_sites in M.
    - apply still_required; auto; intros Gone; apply Staked in Gone; now destruct (stakes p).
    - now apply firmly_required.
  Qed.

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
    count (fun l => ring l && test l) (links p) <= value (ring_links found) (bits z).
  Proof using named described.
    intros Found; unfold ring_links; rewrite value_add_terms, ?value_nil; rewrite Z.add_0_l.
    apply sum_incl; [apply proper_distinct, named | intros l _; now destruct (z _)|]; intros l Hl.
    rewrite (proj1 (described l Hl)); specialize (Found l Hl); destruct (ring l), (test l); simpl;
      auto with zarith.
  Qed.

  Lemma root_reached s r : required (waiving p lost) s -> In r roots -> connected (offered p) s r ->
    exists r, In r roots /\ connected (kept p rival) r s.
  Proof using is_allowed.
    intros Hs Hr P; destruct (existsb (connectedb (links p) (fun _ => true) s) (sources p)) eqn:E.
    - apply existsb_exists in E as (t & Ht & C); apply connectedb_true in C.
      destruct (supplies _ _ is_feasible s Hs) as (t' & ? & ?);
        eauto using source_is_root, connected_sym.
      exists t; split; auto; apply (connected_mono _ _ _ _ C); now intros l [].
    - assert (Unfed : ~ met p (connected (offered p)) (Supplied s)).
      { intros (t & Ht & C); apply not_true_iff_false in E; apply E, existsb_exists; exists t.
        split; auto; apply connectedb_true, (connected_mono _ _ _ _ C); now split. }
      exists r; split; auto; apply connected_sym, (connects _ _ is_feasible); auto.
      apply in_select in Hr as [[_ M] | Hr]; [now apply firm_required|].
      destruct Unfed; now exists r.
  Qed.

  Local Notation still_needed s := (required p s -> required (waiving p lost) s).

  Lemma must_be_reached s : still_needed s -> must_reach fr s = true ->
    exists r, In r roots /\ connected (kept p rival) r s.
  Proof using is_allowed.
    intros Still C; apply andb_prop in C as [Required Leads].
    apply member_set_of, in_required_sites in Required.
    apply (leads_connected _ _ _ _ (pieces_related _ _ _)) in Leads as (r & Hr & P).
    apply (root_reached s r); auto.
  Qed.

  Theorem reach_obeyed number s : still_needed s -> obeys (bits z) (reach_row fr number s).
  Proof using named is_allowed described.
    intros Still; unfold reach_row.
    assert (B := regions_bounded (links p) (whole_growths w) number).
    change (regions_of _ _) with (whole_regions fr) in B; assert (Rings := rings_counted _ _ B).
    destruct (_ && _) eqn:C; [|apply obeys_nothing]; apply andb_prop in C as [C Far].
    apply must_be_reached in C as (r & Hr & C); auto.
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

  (** What a link adds to the row of a climb. *)
  Definition effort (height : site -> Z) (l : link) : Z :=
    rise height l * (Z.b2z (z (ring_variable l)) + 2 * Z.b2z (z (uphill height l))).

  (** Each further level is a cut, which two ring links or one spur cross. *)
  Lemma levels_climbed height r s : In r roots -> connected (kept p rival) r s ->
    (forall r, In r roots -> height r = 0) -> forall level, 0 <= level -> level <= height s ->
    2 * level <= sum (effort (fun v => Z.min (height v) level)) (links p).
  Proof using described.
    intros Hr C Low level Above; pattern level; apply natlike_ind; auto; clear level Above.
    { intros _; apply sum_nonneg; intros l _; unfold effort, rise.
      destruct (z (ring_variable l)), (z (uphill _ l)); cbn [Z.b2z]; lia. }
    intros level Above IH Below; set (side := fun v => level <? height v).
    assert (Top : side s = true) by (apply Z.ltb_lt; lia).
    assert (Cut : 2 <= count (fun l => ring l && crosses side l) (links p)
      + 2 * count (fun l => crosses side l && spur_into (links p) picked roots side s l) (links p)).
    { set (rings := count _ _); set (spurs := count (fun l => crosses side l && _) _).
      assert (0 <= rings /\ 0 <= spurs) by (split; apply count_nonneg).
      destruct (reach_from_roots (links p) picked roots side r s Hr C) as [Two | (l & Hl & X & S)].
      - intros t Ht; rewrite Top; unfold side; rewrite (Low t Ht).
        now apply not_true_iff_false, Z.ltb_ge.
      - fold rings in Two; lia.
      - enough (1 <= spurs) by lia; apply (count_one _ l); auto; now rewrite X, S. }
    lapply IH; [clear IH; intros IH | lia].
    unfold count in Cut; rewrite <- sum_scale, <- sum_add in Cut.
    replace (2 * Z.succ level) with (2 * level + 2) by lia.
    eapply Z.le_trans; [apply (Z.add_le_mono _ _ _ _ IH Cut)|]; rewrite <- sum_add; apply sum_le.
    intros l Hl; destruct (described l Hl) as (Ring & Forth & Back).
    unfold effort, spur_into, uphill, rise, crosses.
    rewrite Top, <- Ring, <- Forth, <- Back; unfold side.
    repeat match goal with |- context [?a <? ?b] => destruct (Z.ltb_spec a b) end; try lia;
      destruct (z (ring_variable l)), (z (forth_variable l)), (z (back_variable l));
      cbn [andb xorb negb eqb Z.b2z]; lia.
  Qed.

  Theorem climb_obeyed s heights : still_needed s -> obeys (bits z) (climb_row p fr s heights).
  Proof using is_allowed described.
    intros Still; unfold climb_row; set (height := get _ _).
    destruct (_ && _) eqn:C; [|apply obeys_nothing]; apply andb_prop in C as [C Low].
    apply andb_prop in C as [C High]; apply Z.leb_le in High.
    apply must_be_reached in C as (r & Hr & C); auto.
    unfold obeys; cbn [at_least coefficients]; rewrite !value_add_terms, ?value_nil.
    rewrite Z.add_0_l, <- sum_add, select_filter, app_nil_r, sum_rev, sum_filter.
    eapply Z.le_trans; [apply (levels_climbed height r s Hr C) with (level := height s)|]; try lia.
    { intros t Ht; apply Z.eqb_eq, (all_in Low Ht). }
    apply sum_le; intros l _; unfold effort, uphill, rise.
    repeat match goal with |- context [?a <? ?b] => destruct (Z.ltb_spec a b) end; try lia;
      destruct (z (ring_variable l)), (z (forth_variable l)), (z (back_variable l));
      cbn [Z.b2z]; lia.
  Qed.

  (** The design survives the row's failures, or some of them, with those of links that are not
      sturdy. *)
  Local Notation not_given_up n := (forall u, n = Supplied u -> ~ In u lost).

  Lemma survives_more n k failed walk some more : not_given_up n ->
    all_happen p failed -> must_survive p fr n k failed walk = true -> some = failed \/ some = [] ->
    (forall e, In e more -> offered p e /\ is_sturdy p fr n k e = false) ->
    size some + size more < k ->
    survives p (kept p rival) n (map OfLink more ++ some).
  Proof using named is_allowed.
    intros Kept Happen M Some Weak Few; apply andb_prop in M as [M Except];
      apply andb_prop in M as [M Possible]; apply andb_prop in M as [Asked Alive].
    assert (Size : size (map OfLink more ++ some) < k) by (rewrite size_app, size_map; lia).
    apply (still_survives _ _ lost _ k); auto using is_feasible; split; auto.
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
    not_given_up n -> all_happen p failed -> is_cut p fr number n = true ->
    must_survive p fr n k failed walk = true ->
    size failed
      + count (fun l => ring l && (open l && negb (is_sturdy p fr n k l))) (links p) < k ->
    exists l, In l (links p) /\ open l = true /\ is_sturdy p fr n k l = true /\ picked l = true
      /\ (leads_to_root fr n = true ->
          ring l = true \/ spur_into (links p) picked roots side (origin n) l = true).
  Proof using named is_allowed.
    intros side open Kept Happen Cut Must; rewrite <- size_filter.
    set (weak := filter _ _); intros Few.
    assert (S : survives p (kept p rival) n (map OfLink weak ++ failed)).
    { apply (survives_more n k failed walk); auto; intros e He; apply filter_In in He as [];
        now facts. }
    apply met_goal in S as (goal & Goal & P); apply connected_sym in P.
    apply (avoid_spurs (links p) picked roots (fun l => negb (is_sturdy p fr n k l))) in P;
      [|now intros l [] |].
    2: { intros e [He _] Weak; apply negb_true_iff in Weak.
         assert (Unsafe := Weak); unfold is_sturdy in Unsafe; facts.
         destruct (proj1 (met_goal _ _ _) (survives_more n k failed walk [] [e] Kept Happen Must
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
    not_given_up n -> all_happen p failed ->
    obeys (bits z) (spared_row p fr number n k failed walk).
  Proof using named is_allowed described.
    intros Kept Happen; unfold spared_row; rewrite how_many_size; destruct (_ && _) eqn:C;
      [|apply obeys_nothing].
    apply andb_prop in C as [C Must]; apply andb_prop in C as [Left Cut]; apply Z.leb_le in Left.
    assert (B := regions_bounded (links p) (whole_growths w) number).
    change (regions_of _ _) with (whole_regions fr) in B.
    assert (Cases := sturdy_crossing number n k failed walk Kept Happen Cut Must);
      cbv beta zeta in Cases.
    set (region := get nowhere _ _) in *; set (side := member (inside region)) in *.
    set (spared := select _ (boundary region) _); set (sturdy := select _ spared _).
    assert (Spared : forall l, In l (links p) ->
      crosses side l && is_spared c failed l = true -> In l spared).
    { intros l Hl Open; apply andb_prop in Open as []; apply in_select; auto. }
    unfold obeys; cbn [at_least coefficients]; rewrite !value_add_terms, !sum_scale.
    assert (Plain : value (ring_links spared) (bits z)
      = count (fun l => z (ring_variable l)) spared).
    { unfold ring_links; rewrite value_add_terms, sum_scale, ?value_nil; unfold count; lia. }
    assert (Terms : forall (variable : link -> positive) ls,
      let n := sum (fun l => Z.b2z (z (variable l))) ls in
      0 <= n /\ forall l, In l ls -> z (variable l) = true -> 1 <= n).
    { split; [apply count_nonneg | intros l; apply (count_one (fun l => z (variable l)))]. }
    destruct (Terms ring_variable spared) as [N0 O0], (Terms ring_variable sturdy) as [N1 O1],
      (Terms (towards side (origin n)) sturdy) as [N2 O2],
      (Terms (leaving (side (origin n)) side) (if leads_to_root fr n then [] else sturdy))
        as [N3 O3].
    clear Terms; unfold count in Plain; rewrite <- Plain in N0, O0; clear Plain.
    match type of Cases with _ + count ?test _ < _ ->
    _ => set (weak := count test (links p)) in * end.
    assert (Weak : weak <= value (ring_links spared) (bits z)).
    { apply rings_counted; intros l Hl T; apply andb_prop in T as []; auto. }
    destruct (Z.le_gt_cases k (size failed + weak)) as [Many | Few];
      [clear - Left Many Weak N1 N2 N3; nia|].
    destruct (Cases Few) as (l & Hl & Open & Sturdy & Picked & Role); apply Spared in Open; auto.
    assert (Firm : In l sturdy) by (apply in_select; auto).
    specialize (O0 l Open); specialize (O1 l Firm); specialize (O2 l Firm); specialize (O3 l).
    assert (z (ring_variable l) = true \/ z (towards side (origin n) l) = true
      \/ leads_to_root fr n = false /\ z (leaving (side (origin n)) side l) = true)
      as [R | [R | [E R]]].
    { destruct (leads_to_root fr n);
        [rewrite towards_spur, (proj1 (described l Hl)) by auto; tauto|].
      assert (One := one_role (links p) picked roots l); destruct (described l Hl) as (X & F & K).
      rewrite <- X, <- F, <- K, Picked in One; unfold towards, leaving; clear - One.
      destruct (eqb _ _), (z (ring_variable l)), (z (forth_variable l)), (z (back_variable l));
        now auto. }
    - apply O0 in R as R0; apply O1 in R; clear - Left R R0 N2 N3; nia.
    - apply O2 in R; clear - Left R N0 N1 N3; nia.
    - rewrite E in *; apply O3 in R; auto; clear - Left R N0 N1 N2; nia.
  Qed.

  (** A row with no negative part holds for a site that is given up, by that site's variable. *)
  Theorem waivable_obeyed s r : 0 <= at_least r -> not_negative (coefficients r) ->
    (~ In s lost -> obeys (bits z) r) -> obeys (bits z) (waivable fr s r).
  Proof using is_allowed marked.
    intros Right Left Plain; apply (value_not_negative _ (bits z)) in Left;
      [|apply no_negative_bit].
    unfold waivable; destruct (is_in lost s) eqn:Gone.
    - assert (Staked := proj1 (proj1 is_allowed) s (proj1 (listed_in _ _) Gone)).
      apply in_staked_sites, member_set_of in Staked; cbn [frame_of at_stake]; rewrite Staked.
      unfold obeys; cbn [unless_given_up at_least coefficients].
      rewrite value_cons, marked, Gone; cbn [Z.b2z]; lia.
    - assert (O : obeys (bits z) r)
        by (apply Plain; rewrite <- listed_in; unfold is_in in Gone; congruence).
      destruct (member _ s); auto; unfold obeys in *; cbn [unless_given_up at_least coefficients].
      rewrite value_cons, marked, Gone; cbn [Z.b2z]; lia.
  Qed.

  Lemma reach_row_signs number s :
    0 <= at_least (reach_row fr number s) /\ not_negative (coefficients (reach_row fr number s)).
  Proof using Type.
    unfold reach_row; destruct (_ && _); [|easy]; split; [easy|].
    now repeat apply add_terms_not_negative.
  Qed.

  Lemma climb_row_signs s heights :
    let r := climb_row p fr s heights in 0 <= at_least r /\ not_negative (coefficients r).
  Proof using Type.
    unfold climb_row; set (height := get _ _); destruct (_ && _) eqn:C; [facts | easy].
    cbn [at_least coefficients]; split; [lia|].
    repeat apply add_terms_not_negative; intros; unfold rise; (lia || easy).
  Qed.

  Lemma while_required_obeyed s r : 0 <= at_least r /\ not_negative (coefficients r) ->
    (still_needed s -> obeys (bits z) r) -> obeys (bits z) (while_required fr s r).
  Proof using is_allowed marked.
    intros [Right Left] Plain; unfold while_required.
    destruct (member (firm_set fr) s) eqn:Firm; [auto using firm_required|].
    apply waivable_obeyed; auto using still_required.
  Qed.

  Lemma spared_row_signs number n k failed walk :
    let r := spared_row p fr number n k failed walk in
    0 <= at_least r /\ not_negative (coefficients r).
  Proof using Type.
    unfold spared_row; destruct (1 <=? _) eqn:Left; [apply Z.leb_le in Left | easy].
    destruct (_ && _); [|easy]; cbn [at_least coefficients]; split; [lia|].
    repeat apply add_terms_not_negative; intros; (lia || easy).
  Qed.

  Lemma roles_paid : value (prices (links p)) (bits z) <= cost p rival.
  Proof using named described.
    rewrite value_prices; apply sum_le; intros l Hl; destruct (described l Hl) as (-> & -> & ->).
    rewrite one_role; destruct (picked l); cbn [Z.b2z]; lia.
  Qed.

  Theorem spent_obeyed variables : obeys (bits z) (spent_row p variables).
  Proof using named is_allowed described.
    unfold spent_row; destruct (budget p) as [most|] eqn:B; [|apply obeys_nothing].
    apply is_allowed in B; unfold obeys; cbn [at_least coefficients]; assert (Paid := roles_paid).
    rewrite value_add_terms, value_nil, select_filter, app_nil_r, sum_rev, sum_filter.
    transitivity (-1 * value (prices (links p)) (bits z)); [lia|].
    unfold value; rewrite <- sum_scale; apply sum_le; intros term H.
    apply (prices_not_negative _ (proper_links _ named)) in H; unfold term_value.
    destruct (member _ _), (z _); cbn [Z.b2z]; lia.
  Qed.

  Lemma objective_paid : value (whole_costs p) (bits z) <= objective_of p rival lost.
  Proof using named described marked.
    unfold objective_of, whole_costs; rewrite value_add_terms.
    rewrite (sum_ext (fun s => worth s * _) (fun s => if is_in lost (staked s) then worth s else 0))
      by (intros s _; rewrite marked; destruct (is_in _ _); cbn [Z.b2z]; lia).
    assert (Paid := roles_paid); destruct (budget p); rewrite ?value_nil; lia.
  Qed.

  Lemma whole_rule_obeyed earlier r :
    obeys_all (bits z) earlier -> obeys (bits z) (whole_row p fr earlier r).
  Proof using named is_allowed described marked.
    intros Earlier; destruct r as [v | | | number n k causes walk | |]; cbn [whole_row].
    - unfold obeys; cbn [at_least coefficients]; rewrite value_cons; now destruct (z v).
    - apply while_required_obeyed; [apply reach_row_signs | apply reach_obeyed].
    - apply while_required_obeyed; [apply climb_row_signs | apply climb_obeyed].
    - assert (Happen := failures_happen p causes).
      destruct n as [u v | u]; [now apply spared_obeyed|].
      destruct (spared_row_signs number (Supplied u) k (failures_of c causes) walk).
      apply waivable_obeyed; auto.
      intros Kept; apply spared_obeyed; auto; now intros ? [= <-].
    - apply spent_obeyed.
    - apply obeys_rounded; auto using no_negative_bit.
  Qed.
End Sound.

Theorem whole_bound p w bound rival lost :
  well_named p -> (forall s, In s (stakes p) -> 0 <= worth s) -> allowed p rival lost ->
  check_whole p (catalogue_of p) (requirement_of p) w bound = true ->
  bound <= objective_of p rival lost.
Proof.
  intros Named Worth Allowed C.
  set (roots := all_roots (frame_of p (catalogue_of p) (requirement_of p) w)).
  destruct (assignment (links p) (on_ring (links p) (keeps rival) roots)
    (forth_spur (links p) (keeps rival) roots) (back_spur (links p) (keeps rival) roots)
    (is_in lost) Named) as (z & Y & X).
  transitivity (value (whole_costs p) (bits z)); [|now apply (objective_paid p w)].
  apply (branch_and_bound _ _ _ _ _ (bits z)) in C.
  - unfold objective_value in C; cbn [costs gains nothing coefficients at_least] in C.
    rewrite value_add_terms, value_nil in C; set (steps := sum _ _) in C.
    assert (Down : Zpos (whole_step w) * steps <= value (whole_costs p) (bits z)).
    { unfold steps; rewrite <- sum_scale; apply sum_le; intros term _; unfold term_value.
      assert (R := Z.mul_div_le (snd term) (Zpos (whole_step w)) eq_refl).
      destruct (z _); cbn [Z.b2z]; lia. }
    assert (Up := round_up_spec bound (whole_step w)); nia.
  - intros v; apply b2z_range.
  - apply fold_invariant; [|intros k; apply obeys_nothing].
    intros rows r _ R k; rewrite get_put; destruct (_ =? _)%positive; auto.
    now apply (whole_rule_obeyed p w rival lost).
Qed.
